#include "ide/layout.h"
#include "lang/tpt2/ide/editing.h"
#include "lang/tpt2/syntax/blocks.h"

namespace kiln::tpt2 {
namespace {

std::string_view directiveOf(std::string_view line) {
    line = trim(line);
    return line.starts_with(':') ? line.substr(1, identifierEnd(line, 1) - 1) : "";
}

/// The line without its indentation. What a macro or a directive's own syntax reads stays as it is.
std::string contentOf(const SourceRow& row) {
    const std::string_view content = row.text.substr(skipWhile(row.text, 0, isSpace));
    const std::string_view directive = directiveOf(content);
    if (content.find_first_of("{}") != std::string_view::npos || trim(content).ends_with('\\'))
        return std::string(content);
    if (!content.starts_with(':') || isOneOf(directive, {"local", "global"})) return spacedOut(row.lexemes, {});
    if (directive != "function" && keywordNamed(directive) == Keyword::none) return std::string(content);
    const std::span<const Lexeme> rest = row.lexemes.subspan(std::min<size_t>(2, row.lexemes.size()));
    return formatted(":{}{}{}", directive, rest.empty() ? "" : " ", spacedOut(rest, {}));
}

} // namespace

int blockStepOf(std::string_view line) {
    const std::string_view directive = directiveOf(line);
    const Keyword keyword = keywordNamed(directive);
    if (keyword == Keyword::end) return -1;
    return directive == "function" || opensBlock(keyword) ? 1 : 0;
}

/// Outside blocks, and for a line that starts with a label, indentation is the author's.
std::string layOut(std::string_view text) {
    const std::vector<Lexeme> lexemes = scanLexemes(text, editing.rules);
    const std::string unit(indentWidth, ' ');
    std::string out;
    int braces = 0;
    int depth = 0;
    bool continued = false;
    for (const SourceRow& row : rowsOf(text, lexemes)) {
        const std::string_view content = trim(row.text);
        if (braces > 0 || continued || content.starts_with('#')) {
            out += row.text;
        } else if (!content.empty()) {
            const int step = blockStepOf(content);
            const bool isLabel = identifierEnd(content, 0) > 0 && charAt(content, identifierEnd(content, 0)) == ':';
            const bool divides = endsArm(keywordNamed(directiveOf(content)));
            if ((depth > 0 || step > 0) && !isLabel)
                out += indented(row, static_cast<size_t>(depth - (divides ? 1 : 0)), unit, contentOf(row));
            else
                out.append(row.text.substr(0, skipWhile(row.text, 0, isSpace))).append(contentOf(row));
            depth = std::max(depth + step, 0);
        }
        out += '\n';
        continued = row.text.ends_with('\\');
        for (const char c : content) braces = std::max(braces + depthStepOf(c, "{", "}"), 0);
    }
    return out;
}

} // namespace kiln::tpt2

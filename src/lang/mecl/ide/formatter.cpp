#include "ide/layout.h"
#include "lang/mecl/ide/editing.h"
#include "lang/mecl/syntax/lexer.h"
#include "support/searching.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln::mecl {
namespace {

/// Follows `#s` and `#ends`: a pattern may match any space in the text between them.
class PatternWatch {
public:
    bool active() const { return !names_.empty(); }

    void take(std::string_view directive) {
        const size_t wordEnd = skipWhile(directive, 1, isNamePart);
        const std::string_view word = directive.substr(1, wordEnd - 1);
        const std::string_view rest = directive.substr(std::min(wordEnd + 1, directive.size()));
        const std::vector<std::string_view> parts = split(rest, charAt(directive, wordEnd));
        if (word == "s") names_.insert(parts.size() == 3 ? trim(parts[2]) : "");
        if ((word == "ends" || word == "undef") && !trim(rest).empty()) names_.erase(trim(rest));
    }

private:
    std::set<std::string_view> names_;
};

/// Tracks the extra indent of the statements under an `if`, `else` or loop without braces.
class HangingIndent {
public:
    size_t take(std::span<const Lexeme> row, bool inParentheses) {
        const Lexeme last = lastCode(row, {});
        if (inParentheses) return 0;
        const size_t continuation = unfinished_ ? 1 : 0;
        if (last.text.empty()) return depth_ + continuation;
        if (row[0].is("else") && !ifs_.empty()) {
            depth_ = ifs_.back();
            ifs_.pop_back();
        } else if (depth_ == 0 && !unfinished_) {
            ifs_.clear();
        }
        const size_t own = row[0].is("{") ? depth_ - std::min<size_t>(depth_, 1) : depth_ + continuation;
        const bool heads = anyOf(row, [](const Lexeme& each) {
            return isOneOf(each.text, {"if", "unless", "else", "while", "for", "loop", "times", "do"});
        });
        if (!last.is("{") && anyOf(row, [](const Lexeme& each) { return each.is("if"); })) ifs_.push_back(own);
        const bool ends = isOneOf(last.text, {";", "{", "}", ":"});
        if (last.is("{") || row[0].is("}")) ifs_.clear();
        unfinished_ = !ends && !heads;
        if (ends)
            depth_ = 0;
        else if (heads)
            ++depth_;
        return own;
    }

    void finishStatement() { *this = {}; }

private:
    size_t depth_ = 0;
    bool unfinished_ = false;
    std::vector<size_t> ifs_;
};

/// The depth of each row of code in turn.
class Depths {
public:
    size_t take(std::span<const Lexeme> code) {
        const bool wasInParentheses = indenter_.inParentheses();
        const size_t depth = indenter_.take(code, hanging_.take(code, wasInParentheses));
        if (wasInParentheses && isOneOf(lastCode(code, {}).text, {";", "{"})) hanging_.finishStatement();
        const bool isLabel = code.size() == 2 && code[0].isName() && code[1].is(":") && !wasInParentheses;
        return isLabel || (!code.empty() && code[0].is("case")) ? depth - std::min<size_t>(depth, 1) : depth;
    }
    bool inParentheses() const { return indenter_.inParentheses(); }

private:
    Indenter indenter_;
    HangingIndent hanging_;
};

/// In Shift-JIS, half a character may look like a backslash.
bool hasLegacyBackslash(std::string_view row) { return row.find('\\') != std::string_view::npos && !isValidUtf8(row); }

/// `!EN`, `60:` or `+10:`, with nothing after it but a comment.
bool isRankOrTime(std::span<const Lexeme> code) {
    if (!code.empty() && code.back().kind == Lexeme::Kind::comment) code = code.first(code.size() - 1);
    if (code.size() < 2 || code.size() > 3) return false;
    return code[0].is("!") ? !code.back().is(";")
                           : code.back().is(":") && code.end()[-2].kind == Lexeme::Kind::number && !code[0].is("case");
}

} // namespace

std::string layOutThecl(std::string_view text) {
    constexpr Spacing spacing{.keywords = "if unless else while do times switch case return async _SS _Sf _ff _fS"};
    const std::vector<Lexeme> lexemes = scanLexemes(text, theclEditing.rules);
    Depths depths;
    std::string out;
    for (const SourceRow& row : rowsOf(text, lexemes)) {
        const std::span<const Lexeme> code = row.lexemes;
        const std::string_view content = trim(row.text);
        const bool isAtMargin = content.starts_with('#') || (isRankOrTime(code) && !depths.inParentheses());
        const size_t depth = isAtMargin ? 0 : depths.take(code);
        if (row.inLongComment || hasLegacyBackslash(content))
            out += row.text;
        else
            out +=
                indented(row, depth, "    ",
                         isAtMargin || content.starts_with('!') ? content : std::string_view(spacedOut(code, spacing)));
        out += '\n';
    }
    return out;
}

std::string layOut(std::string_view text) {
    const std::vector<Lexeme> lexemes = scanLexemes(text, editing.rules);
    PatternWatch patterns;
    Depths depths;
    bool continued = false;
    bool inDirective = false;
    std::string out;
    for (const SourceRow& row : rowsOf(text, lexemes)) {
        const std::span<const Lexeme> code = row.lexemes;
        const std::string_view content = trim(row.text);
        inDirective = continued ? inDirective : content.starts_with('#');
        if (inDirective && !continued) patterns.take(content);
        const size_t depth = inDirective ? 0 : depths.take(code);
        // A macro's call is its name and a brace with nothing between.
        size_t call = 0;
        while (call + 1 < code.size() && !(code[call].isName() && !isKeyword(code[call].text) &&
                                           code[call + 1].is("{") && code[call + 1].begin == code[call].end()))
            ++call;
        if (inDirective || continued || content.ends_with('\\') || row.inLongComment || patterns.active() ||
            hasLegacyBackslash(content))
            out += row.text;
        else
            out += indented(row, depth, "    ",
                            spacedOut(code, {.keywords = "if else while do for loop and or no_overload"}, call));
        out += '\n';
        continued = row.text.ends_with('\\');
    }
    return out;
}

} // namespace kiln::mecl

#include "diagnostics/warning_filter.h"

#include "support/format.h"
#include "support/paths.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln {
namespace {

/// Whether the line has a comment such as `// kiln: ignore CODE, CODE` that names this code.
bool hasIgnoringComment(std::string_view line, std::string_view code, bool mustStandAlone) {
    constexpr std::string_view marker = "kiln: ignore ";
    const size_t at = line.rfind(marker);
    const std::string_view before = trim(line.substr(0, at));
    const bool isComment = before.ends_with(';') || before.ends_with("//") || before.ends_with("/*");
    if (at == std::string_view::npos || !isComment || (mustStandAlone && before.size() > 2)) return false;
    for (const std::string_view piece : split(line.substr(at + marker.size()), ',')) {
        const std::string_view named = trim(piece);
        if (named.substr(0, skipWhile(named, 0, [](char c) { return isNamePart(c) || c == '-'; })) == code) return true;
    }
    return false;
}

} // namespace

bool WarningFilter::silences(const Diagnostic& warning, const Sources& sources, Span span) {
    const int line = warning.location.line;
    if (line > 0 && hasIgnoringComment(sources.lineText(span.source, line), warning.code, false)) return true;
    if (line > 1 && hasIgnoringComment(sources.lineText(span.source, line - 1), warning.code, true)) return true;
    if (!options_.baseline) return false;
    const auto known = options_.baseline->find(baselineEntry(warning));
    return known != options_.baseline->end() && ++usedEntries_[known->first] <= known->second;
}

std::string baselineEntry(const Diagnostic& warning) {
    const auto field = [](std::string_view text) { return harmless(replaceAll(trim(text), "\t", " ")); };
    // The message is left out: it may hold a path, which depends on the working folder.
    return formatted("{}\t{}\t{}", field(fileNameOf(warning.location.path)), warning.code,
                     field(warning.location.excerpt));
}

} // namespace kiln

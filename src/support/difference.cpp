#include "support/difference.h"

#include "support/format.h"
#include "support/text.h"

#include <dtl/dtl.hpp>

namespace kiln {
namespace {

using TextLines = std::vector<std::string_view>;
using Hunk = dtl::uniHunk<std::pair<std::string_view, dtl::elemInfo>>;

constexpr size_t contextLines = dtl::DTL_CONTEXT_SIZE;
constexpr size_t mostLinesShown = 40;
/// A diff's time grows with the square of the lines that differ, and only its start is shown.
constexpr size_t mostLinesCompared = 1000;

TextLines linesIn(std::string_view text) { return split(text.substr(0, text.find_last_not_of('\n') + 1), '\n'); }

TextLines windowOf(const TextLines& lines, size_t first) {
    const size_t end = std::min(lines.size(), first + mostLinesCompared);
    return {lines.data() + first, lines.data() + end};
}

/// `skipped` lines came before those that were compared.
void appendHunk(std::vector<std::string>& shown, const Hunk& hunk, size_t skipped) {
    const auto offset = static_cast<long long>(skipped);
    shown.push_back(formatted("@@ -{},{} +{},{} @@", hunk.a + offset, hunk.b, hunk.c + offset, hunk.d));
    for (const auto* part : {&hunk.common[0], &hunk.change, &hunk.common[1]})
        for (const auto& [line, edit] : *part) {
            char mark = ' ';
            if (edit.type == dtl::SES_DELETE) mark = '-';
            if (edit.type == dtl::SES_ADD) mark = '+';
            shown.push_back(formatted("{} {}", mark, line));
        }
}

} // namespace

std::string differenceOf(std::string_view expected, std::string_view actual) {
    const TextLines before = linesIn(expected);
    const TextLines after = linesIn(actual);
    if (before == after) return "";
    const auto same = static_cast<size_t>(
        std::mismatch(before.begin(), before.end(), after.begin(), after.end()).first - before.begin());
    const size_t skipped = same - std::min(same, contextLines);

    dtl::Diff<std::string_view> diff(windowOf(before, skipped), windowOf(after, skipped));
    diff.compose();
    diff.composeUnifiedHunks();
    std::vector<Hunk> hunks = diff.getUniHunks();
    const bool isCut = std::max(before.size(), after.size()) > skipped + mostLinesCompared;
    // The last hunk may show only that the two windows end at different lines.
    if (isCut && hunks.size() > 1) hunks.pop_back();

    std::vector<std::string> shown;
    for (const Hunk& hunk : hunks) appendHunk(shown, hunk, skipped);
    if (isCut || shown.size() > mostLinesShown) {
        shown.resize(std::min(shown.size(), mostLinesShown));
        shown.emplace_back("... and later lines may differ too");
    }
    return join(shown, "\n") + "\n";
}

} // namespace kiln

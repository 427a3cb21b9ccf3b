#include "support/difference.h"

#include "support/format.h"
#include "support/text.h"

#include <span>

namespace kiln {
namespace {

std::vector<std::string_view> linesIn(std::string_view text) {
    return split(text.substr(0, text.find_last_not_of('\n') + 1), '\n');
}

void appendMarked(std::string& out, char mark, std::span<const std::string_view> lines) {
    constexpr size_t mostShown = 10;
    for (const std::string_view line : lines.first(std::min(lines.size(), mostShown)))
        out += formatted("{} {}\n", mark, line);
    if (lines.size() > mostShown) out += formatted("{} ... and {} more\n", mark, lines.size() - mostShown);
}

} // namespace

std::string differenceOf(std::string_view expected, std::string_view actual) {
    const std::vector<std::string_view> old = linesIn(expected);
    const std::vector<std::string_view> seen = linesIn(actual);
    if (old == seen) return "";
    const auto [oldBegin, seenBegin] = std::mismatch(old.begin(), old.end(), seen.begin(), seen.end());
    const auto [oldEnd, seenEnd] = std::mismatch(old.rbegin(), std::make_reverse_iterator(oldBegin), seen.rbegin(),
                                                 std::make_reverse_iterator(seenBegin));
    std::string out = formatted("from line {} on:\n", oldBegin - old.begin() + 1);
    if (oldBegin != old.begin()) out += formatted("  {}\n", oldBegin[-1]);
    appendMarked(out, '-', std::vector(oldBegin, oldEnd.base()));
    appendMarked(out, '+', std::vector(seenBegin, seenEnd.base()));
    return out;
}

} // namespace kiln

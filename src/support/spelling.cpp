#include "support/spelling.h"

#include "support/text.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace kiln {
namespace {

constexpr size_t longestName = 63;

/// Edits that turn one name into the other. Swapping neighbours is one edit, and letter case is free. Beyond
/// `most`, the count is only known to be too great.
size_t editDistance(std::string_view a, std::string_view b, size_t most) {
    std::array<uint8_t, longestName + 1> older{}, previous{}, current{};
    std::iota(previous.begin(), previous.end(), 0);
    for (size_t i = 1; i <= a.size(); ++i) {
        uint8_t least = current[0] = static_cast<uint8_t>(i);
        for (size_t j = 1; j <= b.size(); ++j) {
            const int change = toLower(a[i - 1]) == toLower(b[j - 1]) ? 0 : 1;
            int distance = std::min({previous[j] + 1, current[j - 1] + 1, previous[j - 1] + change});
            if (i > 1 && j > 1 && toLower(a[i - 1]) == toLower(b[j - 2]) && toLower(a[i - 2]) == toLower(b[j - 1]))
                distance = std::min(distance, older[j - 2] + 1);
            least = std::min(least, current[j] = static_cast<uint8_t>(distance));
        }
        if (least > most) return least;
        older = previous;
        previous = current;
    }
    return previous[b.size()];
}

} // namespace

Speller& Speller::offer(std::string_view name) {
    const size_t longer = std::max(name.size(), misspelt_.size());
    const size_t shorter = std::min(name.size(), misspelt_.size());
    if (name == misspelt_ || longer > longestName || longer - shorter > bestDistance_) return *this;
    const size_t distance = editDistance(misspelt_, name, bestDistance_);
    // Swapped letters are the likeliest slip. Other ties go by name, so that a hash table's order cannot matter.
    const auto rankOf = [&](std::string_view candidate) {
        return std::pair(!std::is_permutation(candidate.begin(), candidate.end(), misspelt_.begin(), misspelt_.end()),
                         candidate);
    };
    if (distance < bestDistance_ || (distance == bestDistance_ && !best_.empty() && rankOf(name) < rankOf(best_))) {
        best_ = name;
        bestDistance_ = distance;
    }
    return *this;
}

} // namespace kiln

#include "lang/mtl/ir/statements.h"

namespace kiln::mtl {

std::vector<Condition> inOrderOfTrial(std::span<const Condition> conditions) {
    std::vector<Condition> ordered(conditions.begin(), conditions.end());
    const auto byGroup = [](const Condition& a, const Condition& b) { return a.group < b.group; };
    if (!std::is_sorted(ordered.begin(), ordered.end(), byGroup))
        std::stable_sort(ordered.begin(), ordered.end(), byGroup);
    size_t count = 0;
    for (uint32_t last = 0; count < ordered.size() && ordered[count].group <= last + 1; ++count)
        last = ordered[count].group;
    if (count > 0 && ordered[count - 1].group == 0) count = 0;
    ordered.erase(ordered.begin() + static_cast<ptrdiff_t>(count), ordered.end());
    return ordered;
}

} // namespace kiln::mtl

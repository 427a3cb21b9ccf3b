#include "lang/mtl/engine/state/variables.h"

namespace kiln::mtl::engine {

std::vector<Variables::Extra>::const_iterator Variables::findExtra(Bank bank, int64_t slot) const {
    return std::partition_point(extras_.begin(), extras_.end(), [&](const Extra& each) {
        return std::pair<int32_t, int64_t>(each.bank, each.slot) < std::pair(static_cast<int32_t>(bank), slot);
    });
}

Scalar Variables::extra(Bank bank, int32_t slot) const {
    const auto found = findExtra(bank, slot);
    if (found != findExtra(bank, int64_t{slot} + 1)) return found->value;
    return specOf(bank).isFloat ? Scalar(0.0F) : Scalar(0);
}

void Variables::set(Bank bank, int32_t slot, Scalar value) {
    const bool isFloat = specOf(bank).isFloat;
    if (!isInMugen(bank, slot)) {
        const Scalar converted = isFloat ? Scalar(value.real()) : Scalar(value.integer());
        const auto place = extras_.erase(findExtra(bank, slot), findExtra(bank, int64_t{slot} + 1));
        if (converted.isTrue()) extras_.insert(place, {static_cast<int32_t>(bank), slot, converted});
    } else if (isFloat) {
        floats_[placeOf(bank, slot)] = value.real();
    } else {
        integers_[placeOf(bank, slot)] = value.integer();
    }
}

void Variables::clear(Bank bank, int32_t first, int32_t last) {
    if (first > last) return;
    for (int32_t slot = std::max(first, 0); slot <= std::min(last, specOf(bank).size - 1); ++slot) set(bank, slot, 0);
    extras_.erase(findExtra(bank, first), findExtra(bank, int64_t{last} + 1));
}

} // namespace kiln::mtl::engine

#pragma once

#include "compilation/session.h"
#include "lang/mtl/ir/character.h"

namespace kiln::mtl {

/// Where a cell lies in its bank. It takes as many bits as its type has.
struct Place {
    int slot = -1;
    int shift = 0;
};

struct Allocation {
    /// By the cells' indexes. Empty after an error.
    std::vector<Place> places;
    /// The slots that no named variable may take.
    ByBank<SlotSet> reserved{};

    Place placeOf(const Cell& cell) const { return cell.index < places.size() ? places[cell.index] : Place(); }
};

/// Gives each cell of a named variable some bits of a numbered one. Locals of different states share bits.
Allocation allocateVariables(Session& session, const Character& character);

/// As in `var(3) bits 8-15`.
std::string describePlace(const Cell& cell, Place place);
std::string describeAllocation(const Character& character, const Allocation& allocation);

} // namespace kiln::mtl

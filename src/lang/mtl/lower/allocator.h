#pragma once

#include "compilation/session.h"
#include "lang/mtl/ir/character.h"

namespace kiln::mtl {

/// The position of a cell in its bank. The cell takes as many bits as its type has.
struct Place {
    int slot = -1;
    int shift = 0;
};

struct Allocation {
    /// There is one place for each cell. The list is empty after an error.
    std::vector<Place> places;
    /// The slots that no named variable may take.
    ByBank<SlotSet> reserved{};

    Place placeOf(const Cell& cell) const { return cell.index < places.size() ? places[cell.index] : Place(); }
};

/// Gives each cell of a named variable some bits of a numbered one. Locals of different states share bits.
Allocation allocateVariables(Session& session, const Character& character);

/// The result looks like `var(3) bits 8-15`.
std::string describePlace(const Cell& cell, Place place);
std::string describeAllocation(const Character& character, const Allocation& allocation);

} // namespace kiln::mtl

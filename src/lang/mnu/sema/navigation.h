#pragma once

#include "lang/mnu/ir/menu.h"

namespace kiln::mnu {

/// Gives null for "none", and for an ordinal that the menu lacks.
const Entry* entryAt(const Menu& menu, const Expr& ordinal);
bool isHidden(const Entry& entry);

/// Where the game's search for a visible entry goes on from a hidden one. It may change `direction`.
const Entry* passOver(const Menu& menu, const Entry& hidden, size_t& direction);
/// The entry that a key selects, or null.
const Entry* follow(const Menu& menu, const Entry& from, size_t direction);

} // namespace kiln::mnu

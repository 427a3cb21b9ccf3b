#pragma once

#include "lang/mecl/games/games.h"

namespace kiln::mecl {

class Stage;
struct Enemy;

/// A function in a game's own program, which a script calls by number for one card's trick.
using Hook = void (*)(Stage&, Enemy&);

/// Null if it is not known what that one does.
Hook hookOf(const Game& game, int32_t number);

} // namespace kiln::mecl

#pragma once

#include "lang/mecl/games/games.h"

namespace kiln::mecl {

class Field;
struct Enemy;

/// A function in a game's own program, which a script calls by number for one card's trick.
struct Hook {
    int version;
    int32_t number;
    void (*run)(Field&, Enemy&);
    /// This says what kiln takes the hook to do, if nobody has published that. The card's script is then the only
    /// evidence.
    std::string_view guess = {};
};

/// Returns null if there is not even a guess.
const Hook* hookOf(const Game& game, int32_t number);

} // namespace kiln::mecl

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
    /// What it is taken to do, where nobody has published that. Its card's script is then the only evidence.
    std::string_view guess = {};
};

/// Null if there is not even a guess.
const Hook* hookOf(const Game& game, int32_t number);

} // namespace kiln::mecl

#pragma once

#include "lang/mtl/engine/setup/character.h"
#include "lang/mtl/engine/setup/rules.h"
#include "lang/mtl/engine/setup/stage.h"

namespace kiln::mtl::engine {

/// The setup holds everything that stays the same through a match.
struct Setup {
    Rules rules = ikemenRules;
    /// Each player has one character.
    std::array<std::unique_ptr<CharacterCode>, playerCount> characters;
    Stage stage;
    /// The fight begins in tick 0, without state 5900 and the intros.
    bool skipsIntro = false;
    /// The first player begins the fight in this state.
    int32_t firstState = 0;
    /// For each player, this maps each command to the other player's command of the same name.
    std::array<std::vector<size_t>, playerCount> sameCommands;
};

} // namespace kiln::mtl::engine

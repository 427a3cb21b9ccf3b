#pragma once

#include "lang/mtl/engine/setup/character.h"
#include "lang/mtl/engine/setup/rules.h"
#include "lang/mtl/engine/setup/stage.h"

namespace kiln::mtl::engine {

/// What stays the same through a match.
struct Setup {
    Rules rules = ikemenRules;
    /// By player.
    std::array<std::unique_ptr<CharacterCode>, playerCount> characters;
    Stage stage;
    /// The fight begins in tick 0, without state 5900 and the intros.
    bool skipsIntro = false;
    /// What the first player begins the fight in.
    int32_t firstState = 0;
    /// By player, for each of its commands: the index of the other player's command of that name.
    std::array<std::vector<size_t>, playerCount> sameCommands;
};

} // namespace kiln::mtl::engine

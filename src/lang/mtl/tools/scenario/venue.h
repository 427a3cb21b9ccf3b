#pragma once

#include "lang/mtl/assets/game.h"
#include "lang/mtl/tools/scenario/loaded_match.h"

/// These load the surroundings of a match: its stage, and what an installed game brings.
namespace kiln::mtl::engine {

/// Sets the stage, the screen, the options and the lifebar's timing. Returns the game that `character` is played in.
Game loadVenue(Session& session, const std::string& character, const std::string& stage, LoadedMatch& loaded);
/// Loads the lifebar's effects, and those of these definitions that the characters use.
void loadEffects(Session& session, const Game& game, std::span<const std::string> definitions, LoadedMatch& loaded);

} // namespace kiln::mtl::engine

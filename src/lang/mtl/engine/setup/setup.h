#pragma once

#include "lang/mtl/engine/setup/character.h"
#include "lang/mtl/engine/setup/fight_screen.h"
#include "lang/mtl/engine/setup/game_options.h"
#include "lang/mtl/engine/setup/rules.h"
#include "lang/mtl/engine/setup/stage.h"

#include <deque>

namespace kiln::mtl::engine {

struct TeamSetup {
    TeamMode mode = TeamMode::single;
    /// A turns team fights with one member at a time.
    std::vector<const CharacterCode*> members;
    /// The level is from 1 to 8, or 0 if the team follows its keys.
    int32_t aiLevel = 0;
    int32_t winsNeeded = 2;

    size_t playerCount() const { return mode == TeamMode::turns ? 1 : members.size(); }
};

/// A variable of a root that no controller can change. A named variable may be only some bits of it.
struct HeldVariable {
    size_t playerIndex = 0;
    Bank bank = Bank::var;
    int32_t slot = 0;
    Scalar value;
    int32_t bits = -1;
};

/// The setup holds everything that stays the same through a match.
struct Setup {
    enum class Opening : uint8_t {
        withIntros,
        /// The intros are cut short, as when a player presses a button.
        skippingIntros,
        /// The fight begins in tick 0, without state 5900.
        inFight,
    };

    Rules rules = ikemenRules;
    std::vector<std::unique_ptr<CharacterCode>> characters;
    std::array<TeamSetup, teamCount> teams;
    Stage stage;
    /// This is the screen's width in the engine's units. It is 320 only for a 4:3 screen.
    float width = screenWidth;
    GameOptions options;
    FightScreen fightScreen;
    /// All characters share these files of animations, such as `fightfx.air`. The index is an `AnimSource` less 1.
    std::deque<Animations> effects;
    /// The timer starts at this many ticks. It is -1 without a timer.
    int32_t roundTime = -1;
    /// Otherwise the players pose for ever after the first round.
    bool roundsEnd = false;
    Opening opening = Opening::withIntros;
    /// The first player begins the fight in this state.
    int32_t firstState = 0;
    std::vector<HeldVariable> heldVariables;
    /// The index is a map's number. The names are in lower case.
    std::vector<std::string> mapNames;

    /// Returns the size of one of the engine's units, in units in which the screen is 320 wide.
    float resultScale() const { return screenWidth / width; }
};

} // namespace kiln::mtl::engine

#pragma once

#include "lang/mtl/engine/setup/animations.h"
#include "lang/mtl/engine/setup/code.h"
#include "lang/mtl/engine/setup/commands.h"
#include "lang/mtl/engine/setup/constants.h"
#include "lang/mtl/spec/states.h"
#include "lang/mtl/spec/variables.h"

namespace kiln::mtl::engine {

/// A loaded character, as the engine runs it. It never changes once it is loaded.
struct CharacterCode {
    std::string name;
    /// Numbers of texts, for the triggers that compare them.
    uint32_t nameKey = 0;
    uint32_t authorKey = 0;
    uint32_t displayNameKey = 0;
    float mugenVersion = 0;
    float ikemenVersion = 0;
    /// A modern character's `mugenversion` is 1.x, and not a date.
    bool isModern = false;
    /// It has an `ikemenversion`.
    bool isForIkemen = false;
    /// This is the width of its `localcoord`.
    float width = screenWidth;

    Constants constants;
    /// Ikemen's `[Constants]`, by their names in lower case, and its `[Map]`, by the match's numbers for the names.
    std::map<std::string, float> namedConstants;
    std::vector<float> maps;
    Animations animations;
    Commands commands;

    Arena code;
    std::unordered_map<int32_t, StateCode> states;
    /// The negative states run in each tick. The index is minus the state's number, and a missing state is null.
    std::array<const StateCode*, 1 - lastOfTurn> negativeStates{};
    uint32_t counterCount = 0;
    uint32_t hitPauseChangeCount = 0;
    /// The triggers that kiln does not play, as CNS. Each counts as 0.
    std::vector<std::string> assumptions;

    /// Returns the size of one of the character's units, in the screen's units.
    float scale() const { return screenWidth / width; }
    const StateCode* findState(int32_t number) const {
        const auto found = states.find(number);
        return found == states.end() ? nullptr : &found->second;
    }
};

} // namespace kiln::mtl::engine

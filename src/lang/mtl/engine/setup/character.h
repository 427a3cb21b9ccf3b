#pragma once

#include "lang/mtl/engine/setup/animations.h"
#include "lang/mtl/engine/setup/code.h"
#include "lang/mtl/engine/setup/commands.h"
#include "lang/mtl/engine/setup/constants.h"
#include "lang/mtl/spec/states.h"
#include "lang/mtl/spec/variables.h"

namespace kiln::mtl::engine {

/// All that the engine knows of a character. It does not change once it is loaded.
struct CharacterCode {
    std::string name;
    /// Numbers of texts, for the triggers that compare them.
    uint32_t nameKey = 0;
    uint32_t authorKey = 0;
    uint32_t displayNameKey = 0;
    float mugenVersion = 0;
    float ikemenVersion = 0;
    /// Its `mugenversion` is 1.x, and not a date.
    bool isModern = false;
    /// It has an `ikemenversion`.
    bool isForIkemen = false;
    /// Of its `localcoord`.
    float width = screenWidth;

    Constants constants;
    /// Ikemen's `[Constants]`, by their names in lower case, and its `[Map]`, by the match's numbers for the names.
    std::map<std::string, float> namedConstants;
    std::vector<float> maps;
    Animations animations;
    Commands commands;

    Arena code;
    std::unordered_map<int32_t, StateCode> states;
    /// Those that run each tick, by minus their numbers. Null where it has none.
    std::array<const StateCode*, 1 - lastOfTurn> negativeStates{};
    uint32_t counterCount = 0;
    uint32_t hitPauseChangeCount = 0;
    /// The triggers that kiln does not play, as CNS. Each counts as 0.
    std::vector<std::string> assumptions;

    /// Of one of its units, in the screen's.
    float scale() const { return screenWidth / width; }
    const StateCode* findState(int32_t number) const {
        const auto found = states.find(number);
        return found == states.end() ? nullptr : &found->second;
    }
};

} // namespace kiln::mtl::engine

#pragma once

#include "lang/mtl/engine/setup/animations.h"
#include "lang/mtl/engine/setup/code.h"
#include "lang/mtl/engine/setup/commands.h"
#include "lang/mtl/engine/setup/constants.h"
#include "lang/mtl/spec/states.h"
#include "lang/mtl/spec/variables.h"

namespace kiln::mtl::engine {

/// The named constants that the engine itself reads.
struct Tuning {
    /// A HitDef's other costs follow from its damage by these factors, unless it gives them.
    struct DamageFactors {
        float getPower;
        float givePower;
        float dizzyPoints;
        float guardPoints;
        float redLife;
    };

    DamageFactors usual{0.7F, 0.6F, 1.8F, 1.5F, 0.75F};
    DamageFactors hyper{0, 0.6F, 0, -0.33F, 0.75F};
    float superPauseDefence = 1.5F;
    /// In a character for MUGEN 1.0, GameWidth and GameHeight ignore the zoom.
    bool hasLegacyGameSize = false;
    /// The default `yaccel` and `fall.yvelocity` do not scale with `localcoord`.
    bool hasLegacyFallSpeeds = false;
    bool buffersInHitPause = true;
    /// If this is not negative, forward and back change places once P2 is this far behind, and not with the facing.
    float flipDistance = -1;

    const DamageFactors& factorsFor(Attributes attack) const {
        return attack.has(Attributes::anyHyper) ? hyper : usual;
    }
};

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
    /// These are its `localcoord`.
    float width = screenWidth;
    float height = screenHeight;
    /// This is the size of one of its units, in the screen's units.
    float scale = 1;
    /// This is its index among the setup's characters.
    size_t index = 0;

    Constants constants;
    /// These are Ikemen's `[Constants]` and `[Map]`, by the match's numbers for their names.
    std::vector<float> namedConstants;
    std::vector<float> maps;
    Tuning tuning;
    /// Its `F` animations come from these effects.
    AnimSource fightEffects = fightFx;
    Animations animations;
    Commands commands;
    /// For each character, this maps each of this one's commands to the other's command of the same name.
    std::vector<std::vector<size_t>> sameCommands;
    /// This is the index of the command named `recovery`.
    std::optional<size_t> recoveryCommand;

    /// The nodes and the trigger lines are read in every tick, so they lie close together, apart from the other code.
    Arena nodes;
    Arena lines;
    Arena code;
    std::unordered_map<int32_t, StateCode> states;
    /// The negative states run in each tick. The index is minus the state's number, and a missing state is null.
    std::array<const StateCode*, 1 - lastOfTurn> negativeStates{};
    /// The triggers that kiln does not play, as CNS. Each counts as 0.
    std::vector<std::string> assumptions;

    AnimSource effectsFor(AnimSource source) const { return source == fightFx ? fightEffects : source; }
    const StateCode* findState(int32_t number) const {
        const auto found = states.find(number);
        return found == states.end() ? nullptr : &found->second;
    }
};

} // namespace kiln::mtl::engine

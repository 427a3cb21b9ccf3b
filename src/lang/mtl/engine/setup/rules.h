#pragma once

#include <cstdint>

namespace kiln::mtl::engine {

/// This decides the result of an operation that fails, such as a division by zero or a redirect to nobody.
enum class Arithmetic : uint8_t {
    /// That operand counts as 0, and a float is cut to fit where an int is needed.
    lenient,
    /// The whole expression fails.
    strict,
};

/// The rules hold all the differences between the engines. No other code asks which engine it plays.
struct Rules {
    // These rules are about expressions.
    Arithmetic arithmetic;
    /// A controller works out all its values before it acts, and not each when it needs it.
    bool evaluatesArgumentsFirst;
    /// `AnimElem != 2`, `TimeMod > 4, 1` and their like are read as if their first operator were `=`.
    bool ignoresFirstOperator;
    /// `Const(size.height)` and its like give an int where they are whole.
    bool pixelConstantsAreInts;
    /// `Const(velocity.jump.neu.y)` and its like are the same as `Const(velocity.jump.y)`, and not 0.
    bool knowsLongJumpConstants;
    /// P2Dist and its like are whole numbers for a character from before MUGEN 1.0.
    bool truncatesOldDistances;
    /// The edge distances are whole, and reach to where a player must stop and not to the screen's edge.
    bool measuresEdgesToPlayerLimit;
    /// `GetHitVar(xvel)` is positive forwards, and not to the right.
    bool hitVelocityFollowsFacing;

    // These rules are about states and commands.
    /// A character that is written for Ikemen is not played if Ikemen would refuse any of it.
    bool refusesFlawedCharacters;
    /// A controller is left out unless its header is like `[State 0]`.
    bool skipsMalformedHeaders;
    /// States -4 and +1 run, and `keyctrl` can give a helper states -2 and -3.
    bool hasIkemenStates;
    /// `persistent` counts ticks, and not the times that the triggers hold. It is ignored in negative states and above
    /// 128.
    bool persistentCountsTicks;
    /// After a change of state in a hit pause, the Statedef waits for the pause to end.
    bool hitPauseDelaysStateChanges;
    /// An endless chain of changes of state ends the match, and not only the turn.
    bool endlessStateChangesAreFatal;
    /// ChangeAnim takes a number that the character has no animation for.
    bool changesToMissingAnimation;
    /// There are only 60 vars and 40 fvars.
    bool limitsVariables;
    /// A `/` holds all the keys of its step, and held keys are not buffered, even in a character for Ikemen.
    bool readsAllCommandsAsMugen;

    bool isStrict() const { return arithmetic == Arithmetic::strict; }
};

/// These rules follow matches recorded from Ikemen GO.
inline constexpr Rules ikemenRules{
    .arithmetic = Arithmetic::lenient,
    .evaluatesArgumentsFirst = false,
    .ignoresFirstOperator = true,
    .pixelConstantsAreInts = false,
    .knowsLongJumpConstants = false,
    .truncatesOldDistances = true,
    .measuresEdgesToPlayerLimit = true,
    .hitVelocityFollowsFacing = false,
    .refusesFlawedCharacters = true,
    .skipsMalformedHeaders = true,
    .hasIkemenStates = true,
    .persistentCountsTicks = true,
    .hitPauseDelaysStateChanges = true,
    .endlessStateChangesAreFatal = false,
    .changesToMissingAnimation = false,
    .limitsVariables = false,
    .readsAllCommandsAsMugen = false,
};

/// These rules follow MUGEN's manual.
inline constexpr Rules mugenRules{
    .arithmetic = Arithmetic::strict,
    .evaluatesArgumentsFirst = true,
    .ignoresFirstOperator = false,
    .pixelConstantsAreInts = true,
    .knowsLongJumpConstants = true,
    .truncatesOldDistances = false,
    .measuresEdgesToPlayerLimit = false,
    .hitVelocityFollowsFacing = true,
    .refusesFlawedCharacters = false,
    .skipsMalformedHeaders = false,
    .hasIkemenStates = false,
    .persistentCountsTicks = false,
    .hitPauseDelaysStateChanges = false,
    .endlessStateChangesAreFatal = true,
    .changesToMissingAnimation = true,
    .limitsVariables = true,
    .readsAllCommandsAsMugen = true,
};

} // namespace kiln::mtl::engine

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
    /// `ProjContact = 1, < 5` and its like can hold only in the first tick after the contact.
    bool projContactLastsOneTick;
    /// `anim = floor(x)` names one of the game's animations, as if its `f` were a prefix.
    bool readsInitialFAsPrefix;
    /// `Const(size.height)` and its like give an int where they are whole.
    bool pixelConstantsAreInts;
    /// P2Dist and its like are whole numbers for a character from before MUGEN 1.0.
    bool truncatesOldDistances;
    /// The edge distances are whole, and reach to where a player must stop and not to the screen's edge.
    bool measuresEdgesToPlayerLimit;
    /// `Pos` of a bound entity includes its velocity, unless the character is written for Ikemen.
    bool boundPositionAddsVelocity;
    /// `GetHitVar(xvel)` is positive forwards, and not to the right.
    bool hitVelocityFollowsFacing;
    /// `Parent` goes on reading the parent's slot after the parent has left it.
    bool parentSlotOutlivesParent;

    // States.
    /// A character that is written for Ikemen is not played if Ikemen would refuse any of it.
    bool refusesFlawedCharacters;
    /// A controller is left out unless its header is like `[State 0]`.
    bool skipsMalformedHeaders;
    /// States -4 and +1 run, and `keyctrl` can give a helper states -2 and -3.
    bool hasIkemenStates;
    /// `persistent` counts ticks, and not the times that the triggers hold. It is ignored in negative states and above
    /// 128.
    bool persistentCountsTicks;
    /// A root's change of state starts the counts of `persistent` in its negative states again.
    bool stateChangeResetsPersistent;
    /// In a hit pause, a change of state is tried every other tick, and its Statedef waits for the pause to end.
    bool hitPauseDelaysStateChanges;
    /// An endless chain of changes of state ends the match, and not only the turn.
    bool endlessStateChangesAreFatal;
    /// ChangeAnim takes a number that the character has no animation for.
    bool changesToMissingAnimation;
    /// VarRangeSet does nothing if its range passes an end of the variables.
    bool varRangeMustFit;

    // Collisions and the round.
    /// How much of their overlap each of two players moves at one push.
    float pushShare;
    /// An attacker who is older than the last entity with a ReversalDef is tested twice, and the youngest entities not
    /// at all.
    bool reversalsDisturbContactOrder;
    /// Projectiles that cancel each other set ProjCancelTime.
    bool clashSetsProjCancelTime;
    /// A fatal hit adds its extra speed only to a victim who flies to the left.
    bool koSpeedIsLeftwardsOnly;
    /// In a round's first tick, the screen's corner is still at the stage's origin.
    bool screenStartsAtOrigin;
    /// After a knock-out, p2 keeps its keys until p1 is at rest, and both get them back in their poses.
    bool keysOutlastKnockOut;

    bool isStrict() const { return arithmetic == Arithmetic::strict; }
};

/// These rules follow matches recorded from Ikemen GO.
inline constexpr Rules ikemenRules{
    .arithmetic = Arithmetic::lenient,
    .evaluatesArgumentsFirst = false,
    .ignoresFirstOperator = true,
    .projContactLastsOneTick = true,
    .readsInitialFAsPrefix = true,
    .pixelConstantsAreInts = false,
    .truncatesOldDistances = true,
    .measuresEdgesToPlayerLimit = true,
    .boundPositionAddsVelocity = true,
    .hitVelocityFollowsFacing = false,
    .parentSlotOutlivesParent = true,
    .refusesFlawedCharacters = true,
    .skipsMalformedHeaders = true,
    .hasIkemenStates = true,
    .persistentCountsTicks = true,
    .stateChangeResetsPersistent = false,
    .hitPauseDelaysStateChanges = true,
    .endlessStateChangesAreFatal = false,
    .changesToMissingAnimation = false,
    .varRangeMustFit = true,
    .pushShare = 0.25F,
    .reversalsDisturbContactOrder = true,
    .clashSetsProjCancelTime = false,
    .koSpeedIsLeftwardsOnly = true,
    .screenStartsAtOrigin = true,
    .keysOutlastKnockOut = true,
};

/// These rules follow MUGEN's manual.
inline constexpr Rules mugenRules{
    .arithmetic = Arithmetic::strict,
    .evaluatesArgumentsFirst = true,
    .ignoresFirstOperator = false,
    .projContactLastsOneTick = false,
    .readsInitialFAsPrefix = false,
    .pixelConstantsAreInts = true,
    .truncatesOldDistances = false,
    .measuresEdgesToPlayerLimit = false,
    .boundPositionAddsVelocity = false,
    .hitVelocityFollowsFacing = true,
    .parentSlotOutlivesParent = false,
    .refusesFlawedCharacters = false,
    .skipsMalformedHeaders = false,
    .hasIkemenStates = false,
    .persistentCountsTicks = false,
    .stateChangeResetsPersistent = true,
    .hitPauseDelaysStateChanges = false,
    .endlessStateChangesAreFatal = true,
    .changesToMissingAnimation = true,
    .varRangeMustFit = false,
    .pushShare = 0.5F,
    .reversalsDisturbContactOrder = false,
    .clashSetsProjCancelTime = true,
    .koSpeedIsLeftwardsOnly = false,
    .screenStartsAtOrigin = false,
    .keysOutlastKnockOut = false,
};

} // namespace kiln::mtl::engine

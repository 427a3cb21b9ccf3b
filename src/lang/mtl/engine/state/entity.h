#pragma once

#include "lang/mtl/engine/setup/character.h"
#include "lang/mtl/engine/state/hit_def.h"
#include "lang/mtl/engine/state/keyboard.h"
#include "support/searching.h"

namespace kiln::mtl::engine {

/// What AssertSpecial can say that affects play.
enum SpecialFlag : uint32_t {
    noStandGuard = 1 << 0,
    noCrouchGuard = 1 << 1,
    noAirGuard = 1 << 2,
    noAutoTurn = 1 << 3,
    noJuggleCheck = 1 << 4,
    noWalk = 1 << 5,
    unguardable = 1 << 6,
    // These are said of the whole match.
    intro = 1 << 7,
    noKO = 1 << 8,

    // Ikemen's.
    noBrake = 1 << 9,
    noCrouch = 1 << 10,
    noStand = 1 << 11,
    noJump = 1 << 12,
    noAirJump = 1 << 13,
    noHardcodedKeys = 1 << 14,
    noGetUpFromLieDown = 1 << 15,
    noFastRecoverFromLieDown = 1 << 16,
    noFallCount = 1 << 17,
    noFallDefenceUp = 1 << 18,
    noTurnTarget = 1 << 19,
    noInput = 1 << 20,
    autoGuard = 1 << 21,
    animFreeze = 1 << 22,
    noHitDamage = 1 << 23,
    noGuardDamage = 1 << 24,
    noKOVelocity = 1 << 25,
    sizePushOnly = 1 << 26,
    runFirst = 1 << 27,
    runLast = 1 << 28,
    anyNoGuard = noStandGuard | noCrouchGuard | noAirGuard,
    globalFlags = intro | noKO,
};

class Variables {
public:
    static bool exists(Bank bank, int32_t slot) { return slot >= 0 && slot < specOf(bank).size; }

    Variables();
    Scalar operator()(Bank bank, int32_t slot) const { return values_[placeOf(bank, slot)]; }
    /// Converts the value to the bank's type.
    void set(Bank bank, int32_t slot, Scalar value) {
        values_[placeOf(bank, slot)] = specOf(bank).isFloat ? Scalar(value.real()) : Scalar(value.integer());
    }

private:
    static constexpr int firstPlaces[] = {0, banks[0].size, banks[0].size + banks[1].size,
                                          banks[0].size + banks[1].size + banks[2].size};
    static size_t placeOf(Bank bank, int32_t slot) {
        return static_cast<size_t>(firstPlaces[static_cast<size_t>(bank)]) + static_cast<size_t>(slot);
    }

    std::array<Scalar, firstPlaces[3] + banks[3].size> values_;
};

/// In front of the axis, and behind it.
struct Extent {
    float front = 0;
    float back = 0;
};

/// Ties an entity's position to another's.
struct Bind {
    int32_t time = 0;
    int32_t leader = noId;
    /// An axis without a value is free.
    std::optional<float> x = 0;
    std::optional<float> y = 0;
    /// What the entity itself has moved by in this tick.
    Vector shift;
    /// Which way x counts, if that does not follow the leader's facing.
    float fixedDirection = 0;
    /// 1 to face as the leader does, and -1 the other way.
    float facing = 0;

    void release() {
        time = 0;
        leader = noId;
        fixedDirection = 0;
        facing = 0;
    }
};

/// HitBy and NotHitBy: what may still hit.
struct HitBySlot {
    Attributes allowed;
    int32_t time = 0;
};

struct HitOverride {
    Attributes attributes;
    int32_t time = 0;
    int32_t state = noState;
    bool forceAir = false;
};

enum class Contact : uint8_t { hit, guarded, reversed };

/// Where an entity stands in the tick.
enum class TurnPhase : uint8_t { waiting, negativeStates, currentState, done };

/// For the purposes of `hitflag`. It is brought up to date once a tick.
enum class HurtState : uint8_t { reversed, none, hurt, falling };

/// What controllers set for one tick. It lapses before the entity's next turn outside a pause.
struct TickFlags {
    bool isFrozen = false;
    bool screenBound = false;
    bool playerPush = false;
    bool moveCameraX = false;
    bool moveCameraY = false;
    /// From Width.
    std::optional<float> frontWidth = {};
    std::optional<float> backWidth = {};
    Extent edge = {};
    /// From Height: what is added above and below.
    float moreAbove = 0;
    float moreBelow = 0;
    float attackDistance = 0;
};

/// Ikemen's. Only controllers change them.
struct Meters {
    int32_t dizzyPoints = 0;
    int32_t guardPoints = 0;
    float score = 0;
    bool isDizzy = false;
    bool isGuardBroken = false;
};

/// A player or a helper. Its lengths are in the units of the character whose state it is in.
struct Entity {
    // Who it is.
    const CharacterCode* character = nullptr;
    size_t side = 0;
    int32_t id = noId;
    /// Among its side's entities; the player's is 0.
    size_t slot = 0;
    /// The how-manieth helper of its side it is.
    int32_t serial = 0;
    int32_t helperId = 0;
    uint32_t nameKey = 0;
    size_t parentSlot = 0;
    int32_t parentId = noId;
    /// A player, or a helper of type player.
    bool actsAsPlayer = false;
    bool takesKeys = false;
    /// By Ikemen's `keyctrl`, a helper runs these too.
    bool runsMinusTwo = false;
    bool runsMinusThree = false;
    /// It was made in this tick.
    bool isNew = false;
    bool isDestroyed = false;
    /// It has left the match, and its slot is free.
    bool isGone = false;
    Sizes sizes;

    // Its state.
    size_t stateSide = 0;
    /// Null for a state that does not exist.
    const StateCode* state = nullptr;
    int32_t stateNumber = 0;
    int32_t previousState = 0;
    int32_t time = 0;
    /// The state has changed, and its Statedef is still to be applied.
    bool awaitsStatedef = false;
    StateType stance = StateType::standing;
    MoveType moveType = MoveType::idle;
    Physics physics = Physics::none;
    StateType previousStance = StateType::standing;
    MoveType previousMoveType = MoveType::idle;
    bool hasControl = false;
    std::vector<int32_t> counters;
    /// The changes of state that sit out their next try in this hit pause, by side and place.
    std::vector<std::pair<size_t, uint32_t>> resting;
    Variables variables;
    /// By the numbers of their names, as far as any is set.
    std::vector<float> maps;
    Meters meters;

    // Its body.
    float scale = 1;
    Vector position;
    Vector velocity;
    float facing = 1;
    /// A hit turns it this way once it moves again.
    float nextFacing = 0;
    /// In the screen's units.
    Vector drawOffset;
    Box body;
    Extent edge;
    Bind bind;
    TickFlags conduct;
    uint32_t assertions = 0;
    int32_t airJumps = 0;
    int32_t animationNumber = 0;
    int32_t previousAnimation = 0;
    size_t animationSide = 0;
    Playhead playhead;
    /// Whose boxes count in this tick.
    const Element* element = nullptr;

    // Its place in time.
    TurnPhase pass = TurnPhase::waiting;
    bool isPaused = false;
    /// It had its turn, outside every kind of pause.
    bool hasMoved = false;
    int32_t hitPause = 0;
    int32_t pauseMoveTime = 0;
    int32_t superMoveTime = 0;

    // Its keys. The matchers are by side, since a custom state uses its owner's commands.
    Keyboard keyboard;
    std::array<CommandMatcher, 2> matchers;

    // As an attacker.
    HitDef hit;
    /// Those that `hit` has met, and those that it meets in this tick.
    std::vector<int32_t> met;
    std::vector<int32_t> newlyMet;
    std::vector<int32_t> targets;
    bool isThreat = false;
    /// It has given way in a trade of throws or reversals.
    bool hasYielded = false;
    bool hitHasTouched = false;
    Contact contact = Contact::hit;
    int32_t contactTime = 0;
    bool contactIsNew = false;
    int32_t hitCount = 0;
    int32_t uniqueHitCount = 0;
    int32_t juggleCost = 0;
    float strength = 1;
    float cornerPush = 0;

    // As a victim.
    int32_t life = 0;
    bool isKnockedOut = false;
    /// From a knock-out until its pose.
    bool ignoresKeys = false;
    /// Its part in the round has ended.
    bool isOver = false;
    /// It lies defeated, and is nobody's P2.
    bool isOut = false;
    GetHitVars injury;
    /// Those who hold it as a target, the latest last, with the juggle points that each has left.
    std::vector<std::pair<int32_t, int32_t>> attackers;
    /// It is taken in its next turn.
    int32_t damageDue = 0;
    Vector snap;
    bool bouncesOffGround = false;
    int32_t fallTime = 0;
    int32_t lyingTime = 0;
    bool wasHit = false;
    HurtState distress = HurtState::none;
    bool mayGuard = false;
    bool couldNotGuardStanding = false;
    bool isInGuardDistance = false;
    int32_t unhittableTime = 0;
    std::array<HitBySlot, 8> vulnerabilities;
    std::array<HitOverride, 8> overrides;
    std::optional<size_t> activeOverride;
    float ownDefence = 1;
    float superDefence = 1;
    float fallDefence = 1;
    double defence = 1;
    int32_t comboHits = 0;
    int32_t comboDamage = 0;
    /// The enemy that P2 triggers mean, until another comes much nearer.
    int32_t opponent = noId;

    bool isHelper() const { return slot != 0; }
    bool asserts(SpecialFlag assertion) const { return (assertions & assertion) != 0; }
    float map(int32_t number) const { return number < std::ssize(maps) ? maps[static_cast<size_t>(number)] : 0; }
    bool isInHitPause() const { return hitPause > 0; }
    bool isInGuardState() const;
    /// One of its character's own units, in those that it uses now.
    float ownUnit() const { return character->scale() / scale; }
    Vector screenPosition() const { return position * scale; }

    bool hasTarget(int32_t other) const { return contains(targets, other); }
    bool hasMet(int32_t other) const { return contains(met, other); }
    /// By one of its attackers.
    bool isHeld() const;
    std::optional<int32_t> jugglePointsOf(int32_t attacker) const;
    /// What it has left against this victim. Against any other than a target, that is all its points.
    int32_t jugglePointsOn(const Entity& victim) const {
        return victim.jugglePointsOf(id).value_or(character->constants.count("data.airjuggle"));
    }
    void forgetAttacker(int32_t attacker);
    int32_t contactTimeOf(Contact wanted) const { return contact == wanted ? contactTime : 0; }

    /// Its speed on the screen stays as it is.
    void face(float direction);
    void bindTo(Entity& leader, int32_t ticks);
    void applyGravity() { velocity.y += character->constants["movement.yaccel"] * ownUnit(); }
    Extent defaultWidth() const;
    /// Works out `body` and `edge` from its stance and Width.
    void measure();
    /// Keeps its lengths as they are on the screen.
    void rescale(float newScale);
};

inline constexpr int32_t standingTurnAnimation = 5;
inline constexpr int32_t crouchingTurnAnimation = 6;

/// The states that the engine itself goes to or looks for.
namespace states {

enum : int32_t {
    stand = 0,
    standToCrouch = 10,
    crouch = 11,
    crouchToStand = 12,
    walk = 20,
    jumpStart = 40,
    airJumpStart = 45,
    jumpDown = 51,
    land = 52,
    run = 100,
    hopBack = 105,
    guardStart = 120,
    standGuard = 130,
    airGuard = 132,
    guardEnd = 140,
    standGuardHit = 150,
    crouchGuardHit = 152,
    airGuardHit = 154,
    airGuardKnockBack = 155,
    lose = 170,
    draw = 175,
    win = 180,
    standHit = 5000,
    crouchHit = 5010,
    airHit = 5020,
    knockedAway = 5030,
    fall = 5050,
    tripped = 5070,
    lyingHit = 5080,
    hitGround = 5100,
    lie = 5110,
    getUp = 5120,
    defeated = 5150,
    initialize = 5900,
};

} // namespace states
} // namespace kiln::mtl::engine

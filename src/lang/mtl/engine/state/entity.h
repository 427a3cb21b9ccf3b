#pragma once

#include "lang/mtl/engine/setup/character.h"
#include "lang/mtl/engine/state/get_hit_vars.h"
#include "lang/mtl/engine/state/keyboard.h"
#include "lang/mtl/spec/keywords.h"
#include "support/searching.h"

namespace kiln::mtl::engine {

class Variables {
public:
    static bool exists(Bank bank, int32_t slot) { return slot >= 0 && slot < specOf(bank).size; }

    Scalar operator()(Bank bank, int32_t slot) const {
        return specOf(bank).isFloat ? Scalar(floats_[placeOf(bank, slot)]) : Scalar(integers_[placeOf(bank, slot)]);
    }
    /// Converts the value to the bank's type.
    void set(Bank bank, int32_t slot, Scalar value) {
        if (specOf(bank).isFloat)
            floats_[placeOf(bank, slot)] = value.real();
        else
            integers_[placeOf(bank, slot)] = value.integer();
    }

    auto fields() const { return std::tie(integers_, floats_); }

private:
    /// The system's variables follow the others of their type.
    static size_t placeOf(Bank bank, int32_t slot) {
        const Bank first = bankFor(false, specOf(bank).isFloat);
        return static_cast<size_t>(bank == first ? slot : specOf(first).size + slot);
    }

    std::array<int32_t, specOf(Bank::var).size + specOf(Bank::sysvar).size> integers_{};
    std::array<float, specOf(Bank::fvar).size + specOf(Bank::sysfvar).size> floats_{};
};

/// The distances in front of the axis and behind it.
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
    /// The entity itself has moved this far in this tick.
    Vector shift;
    /// If x does not follow the leader's facing, this is its direction.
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

/// The attributes that a HitBy or a NotHitBy lets through, and for how long.
struct HitBySlot {
    Attributes allowed;
    int32_t time = 0;
};

struct HitOverride {
    Attributes attributes;
    int32_t time = 0;
    int32_t stateNo = noState;
    bool forceAir = false;
};

enum class Contact : uint8_t { hit, guarded, reversed };

/// This tells how far an entity has come in the current tick.
enum class TurnPhase : uint8_t { waiting, negativeStates, currentState, done };

/// A HitDef's `hitflag` tests this. It is brought up to date once a tick.
enum class HurtState : uint8_t { reversed, none, hurt, falling };

/// The Helper controller sets these values. A player's root entity has its own values here.
struct Role {
    /// Counts the helpers that its player has made, from 1.
    int32_t serial = 0;
    int32_t helperId = 0;
    uint32_t nameKey = 0;
    size_t parentSlot = 0;
    int32_t parentId = noId;
    /// It is a root, or a helper of type `player`.
    bool isPlayerType = false;
    bool keyCtrl = false;
    /// Ikemen's `keyctrl` can give a helper states -2 and -3 too.
    bool runsMinusTwo = false;
    bool runsMinusThree = false;
};

struct Lifetime {
    /// It was made in this tick.
    bool isNew = false;
    bool isDestroyed = false;
    /// It has left the match, and its slot is free.
    bool isGone = false;
};

/// A change of state that Ikemen tries only every other tick of a hit pause.
struct HitPauseChange {
    size_t codeOwner;
    size_t index;

    bool operator==(const HitPauseChange&) const = default;
};

struct CurrentState {
    /// The player whose state it is. In a custom state, that is the attacker.
    size_t owner = 0;
    /// This is null for a state that does not exist.
    const StateCode* code = nullptr;
    int32_t number = 0;
    int32_t previous = 0;
    int32_t time = 0;
    /// The state has changed, and its Statedef is still to be applied.
    bool awaitsStatedef = false;
    StateType type = StateType::standing;
    MoveType moveType = MoveType::idle;
    Physics physics = Physics::none;
    StateType previousType = StateType::standing;
    MoveType previousMoveType = MoveType::idle;
    bool ctrl = false;
    std::vector<int32_t> persistentCounters;
    /// These were tried in the last tick of this hit pause, so they skip the next.
    std::vector<HitPauseChange> skippedChanges;
};

/// Lengths are in the units of the character whose state the entity is in.
struct Body {
    Sizes sizes;
    /// This is the size of one of those units, in the screen's units.
    float scale = 1;
    Vector position;
    Vector velocity;
    float facing = 1;
    /// A hit turns it this way once it moves again.
    float nextFacing = 0;
    /// The offset is in the screen's units.
    Vector drawOffset;
    /// This box pushes other players, and keeps the entity from the screen's edges.
    Box sizeBox;
    Extent edge;
    Bind bind;
    int32_t airJumps = 0;
};

/// Controllers set these for one tick. They lapse before the entity's next turn outside a pause.
struct TickFlags {
    bool posFreeze = false;
    bool screenBound = false;
    bool playerPush = false;
    bool moveCameraX = false;
    bool moveCameraY = false;
    /// The Width controller sets these.
    std::optional<float> frontWidth = {};
    std::optional<float> backWidth = {};
    Extent edge = {};
    /// The Height controller adds these above and below.
    float moreAbove = 0;
    float moreBelow = 0;
    float attackDistance = 0;
};

struct CurrentAnim {
    int32_t number = 0;
    int32_t previous = 0;
    /// The player whose AIR file it is from.
    size_t owner = 0;
    Playhead playhead;
    /// The element whose boxes count in this tick.
    const Element* element = nullptr;
};

struct Timing {
    TurnPhase phase = TurnPhase::waiting;
    bool isPaused = false;
    /// It had its turn in this tick, outside every kind of pause.
    bool hasMoved = false;
    int32_t hitPause = 0;
    int32_t pauseMoveTime = 0;
    int32_t superMoveTime = 0;
};

struct Controls {
    Keyboard keyboard;
    /// There is one matcher for each player, since a custom state uses its owner's commands.
    std::array<CommandMatcher, playerCount> matchers;
    /// Input is ignored from a knock-out until the entity's pose.
    bool isIgnored = false;
};

/// The entity as an attacker.
struct Attack {
    HitDef hitDef;
    /// The IDs of those whom the HitDef has touched, and of those whom it touches in this tick.
    std::vector<int32_t> touched;
    std::vector<int32_t> newlyTouched;
    std::vector<int32_t> targets;
    /// Its HitDef or ReversalDef takes part in this tick's collisions.
    bool isLive = false;
    /// It has given way in a trade of throws or reversals.
    bool hasYielded = false;
    bool hitDefHasTouched = false;
    Contact contact = Contact::hit;
    int32_t contactTime = 0;
    bool contactIsNew = false;
    int32_t hitCount = 0;
    int32_t uniqueHitCount = 0;
    int32_t juggleCost = 0;
    /// `[Data]` and AttackMulSet set this.
    float multiplier = 1;
    float cornerPush = 0;
    /// The enemy that P2 triggers mean, until another comes much nearer.
    int32_t p2 = noId;
};

/// These values decide whether an attack reaches the entity, and how much it hurts.
struct Defence {
    bool mayGuard = false;
    bool couldNotGuardStanding = false;
    bool isInGuardDistance = false;
    int32_t unhittableTime = 0;
    std::array<HitBySlot, 8> hitBy;
    std::array<HitOverride, 8> overrides;
    std::optional<size_t> activeOverride;
    /// DefenceMulSet, an enemy's SuperPause and falls each give one multiplier.
    float ownMultiplier = 1;
    float superMultiplier = 1;
    float fallMultiplier = 1;
    /// This is the product of those and the defence in `[Data]`. Damage is divided by it.
    double total = 1;
};

/// An attacker that holds this entity as a target.
struct Attacker {
    int32_t id;
    int32_t jugglePoints;
};

/// The entity as a victim, through all the hits of a combo.
struct Hurt {
    HurtState state = HurtState::none;
    /// These describe the current tick.
    bool wasHit = false;
    /// The latest is last.
    std::vector<Attacker> attackers;
    /// It is taken in the entity's next turn.
    int32_t damageDue = 0;
    Vector snap;
    bool bouncesOffGround = false;
    int32_t fallTime = 0;
    int32_t lieDownTime = 0;
    int32_t comboHits = 0;
    int32_t comboDamage = 0;
};

struct Health {
    int32_t life = 0;
    bool isKnockedOut = false;
    /// The entity's part in the round has ended.
    bool isOver = false;
    /// It lies defeated, and is nobody's P2.
    bool isOut = false;
};

/// Only Ikemen has these, and only controllers change them.
struct Meters {
    int32_t dizzyPoints = 0;
    int32_t guardPoints = 0;
    float score = 0;
    bool isDizzy = false;
    bool isGuardBroken = false;
};

/// A player's root, or one of its helpers.
struct Entity {
    const CharacterCode* character = nullptr;
    size_t team = 0;
    size_t playerIndex = 0;
    /// This is the entity's index among its player's. The root's is 0.
    size_t slot = 0;
    int32_t id = noId;
    Role role;
    Lifetime lifetime;

    CurrentState state;
    Variables variables;
    /// By the numbers of their names, as far as any is set.
    std::vector<float> maps;
    Body body;
    TickFlags flags;
    /// The bits of `SpecialFlag`.
    uint32_t specialFlags = 0;
    CurrentAnim anim;
    Timing timing;
    Controls input;
    Attack attack;
    Defence defence;
    GetHitVars getHit;
    Hurt hurt;
    Health health;
    Meters meters;

    bool isHelper() const { return slot != 0; }
    bool isEnemyOf(const Entity& other) const { return team != other.team; }
    bool isInCustomState() const { return state.owner != playerIndex; }
    bool asserts(SpecialFlag flag) const { return (specialFlags & flag) != 0; }
    float map(int32_t number) const { return number < std::ssize(maps) ? maps[static_cast<size_t>(number)] : 0; }
    bool isInHitPause() const { return timing.hitPause > 0; }
    bool isInGuardState() const;
    /// Returns the size of one of its character's own units, in the units that the entity uses now.
    float ownUnit() const { return character->scale() / body.scale; }
    Vector screenPosition() const { return body.position * body.scale; }

    bool hasTarget(int32_t other) const { return contains(attack.targets, other); }
    bool hasTouched(int32_t other) const { return contains(attack.touched, other); }
    /// It is bound to one of its attackers.
    bool isHeld() const;
    std::optional<int32_t> jugglePointsOf(int32_t attacker) const;
    /// Returns the juggle points that are left against this victim. An entity that is not a target leaves all of them.
    int32_t jugglePointsOn(const Entity& victim) const {
        return victim.jugglePointsOf(id).value_or(character->constants.count("data.airjuggle"));
    }
    void forgetAttacker(int32_t attacker);
    int32_t contactTimeOf(Contact wanted) const { return attack.contact == wanted ? attack.contactTime : 0; }

    /// Its speed on the screen stays as it is.
    void face(float direction);
    void bindTo(Entity& leader, int32_t ticks);
    void applyGravity() { body.velocity.y += character->constants["movement.yaccel"] * ownUnit(); }
    Extent defaultWidth() const;
    /// Works out the size box and the edges from its state type, Width and Height.
    void updateSizeBox();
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

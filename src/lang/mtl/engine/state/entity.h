#pragma once

#include "lang/mtl/engine/setup/character.h"
#include "lang/mtl/engine/state/command_matcher.h"
#include "lang/mtl/engine/state/common_states.h"
#include "lang/mtl/engine/state/get_hit_vars.h"
#include "lang/mtl/engine/state/variables.h"

#include <bitset>

namespace kiln::mtl::engine {

/// The flags of AssertSpecial that are set.
class SpecialFlags {
public:
    bool has(SpecialFlag flag) const { return bits_[flag.index]; }
    void set(SpecialFlag flag, bool isOn = true) { bits_[flag.index] = isOn; }
    /// Clears all flags but these two.
    void keepOnly(SpecialFlag first, SpecialFlag second) {
        bits_ &= std::bitset<SpecialFlag::count>().set(first.index).set(second.index);
    }

private:
    std::bitset<SpecialFlag::count> bits_;
};

/// A bind ties an entity's position to another's.
struct Bind {
    int32_t time = 0;
    int32_t leader = noId;
    /// An axis without a value is free.
    PartialVector offset{0.0F, 0.0F, 0.0F};
    /// The entity itself has moved this far in this tick.
    Vector shift;
    /// This is 1 to face as the leader does, and -1 to face the other way.
    float facing = 0;

    bool holds(Axis axis) const { return time != 0 && offset[axis]; }
    void lastFor(int32_t ticks) {
        time = ticks;
        if (ticks != 0) return;
        leader = noId;
        facing = 0;
    }
    void release() { lastFor(0); }
};

/// One slot of HitBy and NotHitBy.
struct HitBySlot {
    int32_t time = 0;
    bool isNotHitBy = false;
    /// An attack needs to pass only one of the slots that stack.
    bool stacks = false;
    std::optional<Attributes> attributes = {};
    /// A negative number is not tested.
    int32_t playerIndex = -1;
    int32_t playerId = noId;
};

struct HitOverride {
    Attributes attributes = {};
    int32_t time = 0;
    int32_t stateNo = noState;
    bool forceAir = false;
    bool forceGuard = false;
    bool keepsState = false;
    GuardFlagFilter guardFlags = {};
};

enum class Contact : uint8_t { hit, guarded, reversed };

/// This tells how far an entity has come in the current tick. State +1 counts as state -4.
enum class TurnPhase : uint8_t { minusFour, minusThree, minusTwo, minusOne, currentState, acted, finished, waiting };

/// A HitDef's `hitflag` tests this. It is brought up to date once a tick.
enum class HurtState : uint8_t { reversed, none, hurt, falling };

/// The Helper controller sets these values. A player's root entity has its own values here.
struct Role {
    enum class JuggleSharing : uint8_t { none, parent, root };

    /// This counts the helpers that its player has made, from 1.
    int32_t serial = 0;
    int32_t helperId = 0;
    uint32_t nameKey = 0;
    int32_t parentId = noId;
    HelperType type = HelperType::normal;
    /// This is the place in the order of its team, from 0.
    int32_t memberIndex = 0;
    bool keyCtrl = false;
    /// Ikemen's `keyctrl` can give a helper states -2 and -3 too.
    bool runsMinusTwo = false;
    bool runsMinusThree = false;
    JuggleSharing juggleSharing = JuggleSharing::none;
    bool hasKOVelocity = false;
    bool isImmortal = false;
    bool outlastsRound = false;
    bool ownsPalette = false;
    bool ownsProjectiles = false;
    bool ownsClsnScale = false;
    /// Its boxes count as its parent's.
    bool isClsnProxy = false;
};

struct Lifetime {
    bool isDestroyed = false;
    /// It has left the match, and its slot is free.
    bool isGone = false;
    /// It is tagged out, and takes no part in the fight.
    bool isStandby = false;
};

/// A controller that `persistent` holds back.
struct PersistentCounter {
    static constexpr int32_t forever = INT32_MAX;

    /// This is the number of a negative state, or 0 for the current state.
    int32_t state;
    int32_t position;
    int32_t count;
};

struct CurrentState {
    /// This is the player whose state it is. In a custom state, that is the attacker.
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
    /// A hit has set the previous move type, so the next Statedef must leave it.
    bool keepsPreviousMoveType = false;
    bool ctrl = false;
    std::vector<PersistentCounter> counters = {};
    /// This is the position of the controller that was reached last.
    int32_t position = StatementCode::none;
    /// After a change of state in a hit pause, controllers in the same position are skipped until the pause ends.
    int32_t skippedPosition = StatementCode::none;

    void changeType(StateType next) { previousType = std::exchange(type, next); }
    void changeMoveType(MoveType next) { previousMoveType = std::exchange(moveType, next); }
};

/// Lengths are in the units of the character whose state the entity is in.
struct Body {
    Sizes sizes;
    /// This is the size of one of those units, in the screen's units.
    float scale = 1;
    Vector position;
    /// In slow motion, the entity is drawn on its way from its previous position.
    Vector previousPosition;
    Vector drawnPosition;
    Vector velocity;
    float facing = 1;
    /// A hit turns the entity this way once it moves again.
    float nextFacing = 0;
    float groundLevel = 0;
    /// These three make the size box, which pushes other players.
    Extent width;
    Extent height;
    Extent depth;
    /// These keep the entity from the screen's edges, and from the stage's front and back.
    Extent edgeWidth;
    Extent edgeDepth;
    Bind bind;
    int32_t airJumps = 0;
    int32_t ticksSinceDust = 0;
};

/// Controllers set these for one tick. They lapse before the entity's next turn outside every kind of pause.
struct TickFlags {
    bool posFreeze = false;
    bool screenBound = false;
    bool stageBound = false;
    bool playerPush = false;
    bool moveCameraX = false;
    bool moveCameraY = false;
    bool hasWidth = false;
    bool hasHeight = false;
    bool hasDepth = false;
    bool hasEdgeWidth = false;
    bool hasEdgeDepth = false;
    AffectTeam pushedTeam = AffectTeam::enemies;
    int32_t pushPriority = 0;
};

/// OverrideClsn replaces, adds or removes boxes for one tick.
struct ClsnOverride {
    ClsnGroup group = ClsnGroup::none;
    int32_t index = 0;
    Box box;
};

struct CurrentAnim {
    int32_t number = 0;
    int32_t previous = 0;
    /// This is the player whose AIR file it is from. It is -1 for one of the game's effects.
    int32_t owner = 0;
    int32_t spriteOwner = 0;
    AnimSource source = ownFile;
    Playhead playhead;
    /// This element's boxes count once the entity's turn is over.
    const Element* element = nullptr;
    /// This is the size of one of the AIR file's units, in the screen's units.
    float unit = 0;
    /// The boxes are scaled by the owner's `xscale` and `yscale`, by TransformClsn, and by `unit`.
    Vector sizeScale{1, 1};
    Vector clsnTransform{1, 1};
    Vector clsnScale{1, 1};
    float clsnAngle = 0;
    std::vector<ClsnOverride> clsnOverrides;
};

/// The Trans controller, or a `trans` parameter, overrides an element's own blending.
struct Transparency {
    TransType type = TransType::usual;
    /// These are the weights of the sprite and of what is behind it, out of 255.
    int32_t source = 255;
    int32_t destination = 0;

    /// Gives a type the weights that it has without an `alpha`.
    static Transparency of(TransType type) {
        constexpr int32_t opaque = 255;
        if (type == TransType::add1) return {type, opaque, (opaque + 1) / 2};
        return {type, opaque, type == TransType::add || type == TransType::sub ? opaque : 0};
    }
    bool takesAlpha() const { return type != TransType::none && type != TransType::usual; }
};

/// These change the picture. Only triggers and `Offset` bring them into play.
struct Appearance {
    /// The offset is in the screen's units.
    Vector offset = {};
    bool drawsAngle = false;
    /// The sprite turns around x, y and z by these degrees.
    Vector angles;
    Vector scale{1, 1};
    Transparency transparency = {};
    int32_t sprPriority = 0;
    int32_t layer = 0;
};

struct Timing {
    TurnPhase phase = TurnPhase::waiting;
    bool isPaused = false;
    /// It had its turn in this tick, outside every kind of pause.
    bool hasMoved = false;
    /// Its turn in this tick ended in a hit pause.
    bool wasInHitPause = false;
    int32_t hitPause = 0;
    int32_t pauseMoveTime = 0;
    int32_t superMoveTime = 0;
    /// These tell whether the entity could move in each kind of pause when this tick began.
    bool movedInPause = false;
    bool movedInSuperPause = false;
};

struct Controls {
    /// A new helper has no keys until the end of its first tick.
    enum class Source : uint8_t { none, own, root };

    Source source = Source::none;
    Keyboard keyboard = {};
    /// There is one matcher for each player, since a custom state uses its owner's commands.
    std::vector<CommandMatcher> matchers;
    /// The computer cheats by entering this command.
    int32_t cheat = -1;
    /// AssertInput holds these keys in the next tick.
    Keys asserted = 0;
    /// ShiftInput turns the first key of a pair into the second, or into none.
    std::vector<std::array<int32_t, 2>> shifts = {};
    /// Of two opposite keys that are held, these came first.
    Keys earlier = 0;
};

/// The last contact of any of an entity's projectiles, which is all that triggers can ask about.
struct ProjectileContact {
    /// `reversed` stands for a cancel.
    Contact kind = Contact::hit;
    int32_t id = 0;
    int32_t time = -1;
};

/// The attacker's record of its last contact, which MoveContact and MoveHitVar read.
struct MoveHit {
    Contact contact = Contact::hit;
    int32_t time = 0;
    /// The contact was made in this tick, and its time is still to begin.
    bool isNew = false;
    bool isCounterHit = false;
    bool isThisFrame = false;
    bool isOverridden = false;
    int32_t victim = 0;
    int32_t victimPlayer = 0;
    /// The attacker gets this power in its next turn.
    int32_t power = 0;
    float cornerPush = 0;
    Vector spark;

    void clear() {
        time = 0;
        isCounterHit = false;
    }
};

/// AttackMulSet scales each of a hit's costs.
struct AttackMultipliers {
    float damage = 1;
    float redLife = 1;
    float dizzyPoints = 1;
    float guardPoints = 1;
};

/// The entity as an attacker.
struct Attack {
    HitDef hitDef;
    /// These are the IDs of those whom the HitDef has touched, and of those whom it touches in this tick.
    std::vector<int32_t> touched;
    std::vector<int32_t> newlyTouched;
    std::vector<int32_t> targets;
    /// Its HitDef or ReversalDef takes part in this tick's collisions.
    bool isLive = false;
    /// It has given way in a trade of throws or reversals.
    bool hasYielded = false;
    bool hitDefHasTouched = false;
    MoveHit moveHit;
    ProjectileContact projectileContact;
    int32_t hitCount = 0;
    int32_t guardCount = 0;
    int32_t uniqueHitCount = 0;
    int32_t juggleCost = 0;
    AttackMultipliers multipliers;
};

/// The engine remembers who is nearest until a player moves.
struct Neighbours {
    int32_t p2 = noId;
    int32_t nearestEnemy = noId;
    /// The entity goes on facing its last P2 when it has none.
    int32_t lastP2 = noId;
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
    bool overrideKeepsState = false;
    /// DefenceMulSet, an enemy's SuperPause and falls each give one multiplier.
    float ownMultiplier = 1;
    float superMultiplier = 1;
    float fallMultiplier = 1;
    /// A SuperPause's multiplier takes effect after all turns.
    float pendingSuperMultiplier = 1;
    /// The entity's own multiplier counts only while it is being hit.
    bool multipliesOnlyOnHit = false;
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
    /// It was hit in the last collisions.
    bool wasHit = false;
    /// This is GetHitVar(frame), which lasts through the next turn.
    bool isHitFrame = false;
    /// The latest attacker is last.
    std::vector<Attacker> attackers;
    HitCosts due;
    bool mayBeKilled = false;
    bool isKilledThroughGuard = false;
    Vector snap;
    bool bouncesOffGround = false;
    bool falls = false;
    bool wasFalling = false;
    int32_t fallTime = 0;
    int32_t fallCount = 0;
    int32_t hitCount = 0;
    int32_t guardCount = 0;
    int32_t lieDownTime = 0;
    int32_t comboHits = 0;
    int32_t comboDamage = 0;
};

struct Meter {
    int32_t value = 0;
    int32_t most = 0;
};

struct Health {
    int32_t life = 0;
    int32_t lifeMax = 0;
    int32_t redLife = 0;
    int32_t powerMax = 0;
    Meter dizzyPoints;
    Meter guardPoints;
    bool isDizzy = false;
    bool isGuardBroken = false;
    bool isKnockedOut = false;
    /// It has struck its pose at the end of the round.
    bool hasPosed = false;
    /// It lies defeated, and is nobody's P2.
    bool isOut = false;
};

/// A player's root, or one of its helpers.
struct Entity {
    const CharacterCode* character = nullptr;
    int32_t team = 0;
    size_t playerIndex = 0;
    /// This is the entity's index among its player's. The root's is 0.
    size_t slot = 0;
    int32_t id = noId;
    Role role;
    Lifetime lifetime;

    CurrentState state;
    Variables variables;
    /// The index is the number of a map's name. Maps beyond the end are 0.
    std::vector<float> maps;
    Body body;
    TickFlags flags;
    SpecialFlags specialFlags;
    CurrentAnim anim;
    Appearance appearance;
    Timing timing;
    Controls input;
    Attack attack;
    Neighbours neighbours;
    Defence defence;
    GetHitVars getHit;
    Hurt hurt;
    Health health;

    bool isHelper() const { return slot != 0; }
    bool isPlayerType() const { return slot == 0 || role.type == HelperType::player; }
    bool isAlive() const { return !health.isKnockedOut; }
    bool isFighting() const { return team != noTeam && !lifetime.isStandby; }
    bool isEnemyOf(const Entity& other) const { return isFighting() && team != other.team; }
    bool hasControl() const { return state.ctrl && !lifetime.isStandby && !health.isDizzy && !health.isGuardBroken; }
    bool isInCustomState() const { return state.owner != playerIndex; }
    bool isBeingHit() const { return state.moveType == MoveType::hit; }
    bool ownsProjectiles() const { return slot == 0 || role.ownsProjectiles; }
    bool asserts(SpecialFlag flag) const { return specialFlags.has(flag); }
    float map(int32_t number) const { return number < std::ssize(maps) ? maps[static_cast<size_t>(number)] : 0; }
    bool isInHitPause() const { return timing.hitPause > 0; }
    bool isInGuardState() const;
    /// In states -2, -4 and +1, what an entity makes is its own even during a custom state.
    bool runsOwnCode() const { return timing.phase == TurnPhase::minusTwo || timing.phase == TurnPhase::minusFour; }
    /// Returns the size of one of its character's own units, in the units that the entity uses now.
    float ownUnit() const { return character->scale / body.scale; }
    Vector screenPosition() const { return body.position * body.scale; }
    /// Returns how far the sprite and its boxes are from the axis.
    Vector drawOffset() const;

    bool hasTarget(int32_t other) const { return contains(attack.targets, other); }
    bool hasTouched(int32_t other) const { return contains(attack.touched, other); }
    /// Returns whether it is bound to one of its attackers.
    bool isHeld() const { return jugglePointsOf(body.bind.leader).has_value(); }
    std::optional<int32_t> jugglePointsOf(int32_t attacker) const;
    /// Returns the juggle points that are left against this victim. An entity that is not a target leaves all of them.
    int32_t jugglePointsOn(const Entity& victim) const {
        return victim.jugglePointsOf(id).value_or(character->constants.count("data.airjuggle"));
    }
    void addTarget(int32_t other);
    /// Makes this the latest attacker.
    void noteAttacker(int32_t attacker, int32_t jugglePoints);
    void forgetAttacker(int32_t attacker);
    int32_t contactTimeOf(Contact wanted) const { return attack.moveHit.contact == wanted ? attack.moveHit.time : 0; }

    /// Its speed on the screen stays as it is. A direction of 0 changes nothing.
    void face(float direction);
    void applyGravity() { body.velocity.y += character->constants["movement.yaccel"] * ownUnit(); }
    float friction(StateType type) const;
    /// These give the size box of its state type, before Width, Height and Depth.
    Extent defaultWidth() const;
    Extent defaultHeight() const;
    Extent defaultDepth() const;
    /// Keeps its lengths as they are on the screen.
    void rescale(float newScale);
};

} // namespace kiln::mtl::engine

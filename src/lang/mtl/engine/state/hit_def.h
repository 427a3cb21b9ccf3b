#pragma once

#include "lang/mtl/engine/setup/code.h"

namespace kiln::mtl::play {

constexpr uint32_t bitOf(Stance stance) { return 1U << static_cast<int>(stance); }

/// As in `SC, NA, ST`: a bit for each stance, and above them one for each pair of a strength and a form.
struct Attributes {
    static constexpr uint32_t stanceBits = 0xF;
    static constexpr uint32_t normalAttack = 0x10;
    /// Strengths are three bits apart, and forms are neighbours.
    static constexpr uint32_t anyNormal = normalAttack * 0b111;
    static constexpr uint32_t anyHyper = anyNormal << 6;
    static constexpr uint32_t anyAttack = normalAttack * 0b001001001;
    static constexpr uint32_t anyThrow = anyAttack << 1;
    static constexpr uint32_t anyProjectile = anyAttack << 2;

    uint32_t bits = 0;

    uint32_t stances() const { return bits & stanceBits; }
    uint32_t kinds() const { return bits & ~stanceBits; }
    bool has(uint32_t wanted) const { return (bits & wanted) != 0; }
    bool meets(Attributes other) const { return has(other.stances()) && has(other.kinds()); }
    Attributes inStance(Stance stance) const { return {kinds() | bitOf(stance)}; }
};

/// `hitflag` and `guardflag` have a bit for each stance, and these.
enum HitFlag : uint32_t { hitsFalling = 0x10, hitsProjectiles = 0x20, onlyUnhurt = 0x40, onlyHurt = 0x80 };

enum class Reaction : uint8_t { light, medium, hard, back, up, diagonal };
enum class Impact : uint8_t { none, high, low, trip };
enum class Tie : uint8_t { hit, miss, dodge };
enum class Affected : uint8_t { enemies, both, friends };

inline constexpr int32_t noState = -1;
inline constexpr int32_t noId = -1;
/// In the screen's units, for a hit that names none.
inline constexpr float usualHitGravity = 0.35F;
inline constexpr float usualFallVelocity = -4.5F;

struct Fall {
    std::optional<Reaction> reaction;
    std::optional<float> velocityX;
    float velocityY = 0;
    bool mayRecover = false;
    int32_t recoverTime = 0;
    int32_t damage = 0;
    bool kills = false;
    int32_t shakeTime = 0;
    float shakeFrequency = 0;
    int32_t shakeAmplitude = 0;
    float shakePhase = 0;
};

/// What differs between a hit that lands and one that is guarded.
struct Effect {
    int32_t damage = 0;
    bool kills = true;
    int32_t attackerPause = 0;
    int32_t shakeTime = 0;
    int32_t slideTime = 0;
    int32_t groundTime = 0;
    int32_t attackerPower = 0;
    int32_t victimPower = 0;
    Vector groundVelocity;
    Vector airVelocity;
    float groundCornerPush = 0;
    float airCornerPush = 0;
};

/// The least and greatest distance that a hit leaves its victim at, along one axis.
struct Reach {
    std::optional<float> least;
    std::optional<float> most;
};

/// What a HitDef, a ReversalDef or a Projectile sets. A cleared one is not armed.
struct HitDefinition {
    bool isArmed = false;
    /// It has done all that it may: it no longer counts in a trade either.
    bool isSpent = false;
    bool hitsOnce = false;
    Attributes attributes;
    Attributes reverses;
    uint32_t hitFlags = bitOf(Stance::standing) | bitOf(Stance::crouching) | bitOf(Stance::airborne) | hitsFalling;
    uint32_t guardFlags = 0;
    Affected affects = Affected::enemies;
    int32_t priority = 4;
    Tie tie = Tie::hit;
    int32_t id = 0;
    int32_t chainId = noId;
    std::array<int32_t, 2> noChainIds{noId, noId};
    int32_t hitCount = 1;
    int32_t guardDistance = -1;
    int32_t juggleCost = 0;

    Effect onHit;
    Effect onGuard;
    Reaction groundReaction = Reaction::light;
    Reaction airReaction = Reaction::light;
    Impact groundImpact = Impact::high;
    Impact airImpact = Impact::high;
    int32_t airTime = 20;
    int32_t downTime = 20;
    int32_t guardControlTime = 0;
    int32_t airGuardControlTime = 0;
    Vector downVelocity;
    float downCornerPush = 0;
    bool bouncesDown = false;
    float gravity = 0;
    bool fellsGrounded = false;
    bool fellsAirborne = false;
    bool endsFall = false;
    bool forcesStand = false;
    Fall fall;
    Reach reachX;
    Reach reachY;
    int32_t snapTime = 0;

    int32_t attackerFacing = 0;
    int32_t attackerCopiesFacing = 0;
    int32_t victimFacing = 0;
    int32_t attackerState = noState;
    int32_t victimState = noState;
    bool lendsStates = false;
    /// The entity that made it, and the side whose state that was in.
    int32_t maker = noId;
    size_t stateSide = 0;
    Span origin;

    bool attacks() const { return !isSpent && attributes.bits != 0; }
    bool isReversal() const { return !isSpent && reverses.bits != 0; }
    bool concerns(bool isEnemy) const { return affects == Affected::both || isEnemy == (affects == Affected::enemies); }
    Impact impactOn(Stance stance) const { return stance == Stance::airborne ? airImpact : groundImpact; }
};

/// What the last hit said of its victim's reaction. Each hit replaces it.
struct Injury {
    Attributes attributes;
    Impact impact = Impact::none;
    Impact groundImpact = Impact::none;
    Impact airImpact = Impact::none;
    Reaction reaction = Reaction::light;
    int32_t shakeTime = 0;
    int32_t time = -1;
    int32_t slideTime = 0;
    int32_t controlTime = 0;
    /// Positive to the right of the screen.
    Vector velocity;
    float gravity = 0;
    Fall fall;
    bool falls = false;
    int32_t fallCount = 0;
    int32_t hitCount = 0;
    bool isGuarded = false;
    bool isFatal = false;
    bool forcesStand = false;
    bool borrowsStates = false;
    bool mayRiseEarly = false;
    int32_t hitId = noId;
    int32_t attacker = 0;
    std::optional<size_t> stateSide;
};

} // namespace kiln::mtl::play

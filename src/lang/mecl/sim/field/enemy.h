#pragma once

#include "lang/mecl/sim/field/hooks.h"
#include "lang/mecl/sim/field/lasers.h"
#include "lang/mecl/sim/field/motion.h"
#include "lang/mecl/sim/vm/thread.h"

namespace kiln::mecl {

struct BulletEmitter {
    BulletPattern pattern;
    LaserSettings laser;
    Vector offset;
    Vector polarOffset;
    /// Stands in for the enemy's position.
    std::optional<Vector> base;
    size_t nextSlot = 0;

    Vector originFor(Vector enemy) const { return base.value_or(enemy) + offset + polarOffset; }
};

struct Enemy {
    /// These are the bits of the games after th10.
    enum Flag : int32_t {
        noHurtbox = 1,
        noHitbox = 2,
        staysBeside = 4,
        staysAboveOrBelow = 8,
        invincible = 16,
        intangible = 32,
        survives = 128,
        neverSurvives = 256,
        survivesKilling = 1024,
    };
    /// It ends an attack, when the life has fallen to `life` or the timer has reached `time`.
    struct Interrupt {
        int32_t life = -1;
        int32_t time = 0;
        const LoadedInstruction* next = nullptr;
        const LoadedInstruction* onTimeout = nullptr;
    };
    /// `I0` to `I3` and `F0` to `F7`, which it hands on to those that it makes.
    using Variables = std::array<Number, 12>;
    static constexpr size_t firstFloat = 4;

    int32_t id = 0;
    int32_t parent = 0;
    std::string title;
    Threads threads;
    Variables variables{};
    std::map<int32_t, BulletEmitter> emitters;
    float safeRadius = 0;

    Motion absolute;
    Motion relative;
    Vector lastPosition;
    bool isMirrored = false;
    /// The centre and size of the area that it must stay in.
    std::optional<std::pair<Vector, Vector>> bounds;
    bool hasEntered = false;

    int32_t flags = 0;
    /// The sizes of what the player can shoot, and of what hits the player.
    Vector hurtbox;
    Vector hitbox;
    /// It has a box, or has moved or shot, and so is more than a script.
    bool isVisible = false;
    int32_t life = 0;
    int32_t fullLife = 0;
    /// It takes a seventh of the damage, as during a card. `spareDamage` is the remainder of that division.
    bool hasArmour = false;
    int32_t spareDamage = 0;
    int32_t invincibleFor = 0;
    int32_t harmlessFor = 0;
    int32_t timer = 0;
    bool hasTimedOut = false;
    std::array<Interrupt, 8> interrupts{};
    const Routine* deathSub = nullptr;
    /// This is negative unless the enemy is a boss.
    int32_t bossSlot = -1;
    /// Its sub makes it one, but has not come to that yet.
    bool isBossToBe = false;
    int32_t group = 0;
    /// It runs in each frame, unless it is null.
    const Hook* hook = nullptr;

    enum class Fate { lives, dies, isGone };
    Fate fate = Fate::lives;
    /// The game lists an enemy only after its first turn, so until then it escapes what kills all.
    bool isListed = false;
    /// The last tick in which it has had its turn.
    int64_t lastTurn = -1;

    Vector position() const { return absolute.position + relative.position; }
    bool isAlive() const { return fate == Fate::lives; }
    bool hasHarmfulBody() const { return (flags & (noHitbox | intangible)) == 0; }
    bool canBeShot() const { return (flags & (noHurtbox | intangible | invincible)) == 0 && invincibleFor <= 0; }
    /// The first interrupt that is set, and that has a time if it `isTimed`. Null if there is none.
    const Interrupt* nextInterrupt(bool isTimed) const {
        const auto found =
            findIf(interrupts, [&](const Interrupt& each) { return each.life >= 0 && (!isTimed || each.time > 0); });
        return found == interrupts.end() ? nullptr : &*found;
    }
};

/// Carries out an instruction, and puts results into the arguments that it sets. False if it is only recorded.
bool perform(Field& field, Enemy& enemy, const LoadedInstruction& instruction, Arguments args);
bool performShooting(Field& field, Enemy& enemy, const LoadedInstruction& instruction, Arguments args);
/// After its code has run in a frame, an enemy moves, touches the player, is shot, and may be interrupted.
void finishTurn(Field& field, Enemy& enemy);

Number readVariable(Field& field, Enemy& enemy, const NamedValue& variable);
void writeVariable(Field& field, Enemy& enemy, const NamedValue& variable, Number value);

} // namespace kiln::mecl

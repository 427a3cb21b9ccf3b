#pragma once

#include "lang/mecl/sim/field/hooks.h"
#include "lang/mecl/sim/field/lasers.h"
#include "lang/mecl/sim/field/motion.h"
#include "lang/mecl/sim/vm/thread.h"

namespace kiln::mecl {

inline constexpr Vector usualPlaceOfBoss{0, 128};

struct BulletEmitter {
    BulletPattern pattern;
    LaserSettings laser;
    Vector offset;
    /// Stands in for the enemy's position.
    std::optional<Vector> base;
    size_t nextSlot = 0;

    Vector originFor(Vector enemy) const { return base.value_or(enemy) + offset; }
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
        isRectangular = 4096,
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
    /// This instruction made it, or is the first of its sub.
    const LoadedInstruction* source = nullptr;
    Threads threads;
    Variables variables{};
    std::map<int32_t, BulletEmitter> emitters;
    float safeRadius = 0;

    Motion absolute;
    Motion relative;
    /// This is the sum of the two motions, as of the last step or the last instruction that moves it at once.
    Vector position;
    Vector velocity;
    bool isMirrored = false;
    /// It must stay in this area if it `isBounded`. Wandering goes by the area in any case.
    bool isBounded = false;
    Vector boundsCentre;
    Vector boundsSize;
    bool hasSprite = false;
    int32_t selectedAnm = -1;
    /// These are the numbers of the ANM file and the script that show the enemy.
    std::pair<int32_t, int32_t> animation = {-1, -1};
    bool hasEntered = false;

    int32_t flags = 0;
    /// The sizes of what the player can shoot, and of what hits the player.
    Vector hurtbox{24, 24};
    Vector hitbox{24, 24};
    /// A rectangular hit box has its second size along this angle.
    float rotation = 0;
    /// It has a sprite or a box, or has moved or shot, and so is more than a script.
    bool isVisible = false;
    int32_t life = 0;
    int32_t fullLife = 0;
    /// It takes a seventh of the damage, as during a card. `spareDamage` is the remainder of that division.
    bool hasArmour = false;
    int32_t spareDamage = 0;
    int32_t invincibleFor = 2;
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
    /// It had a turn when it was made, so the list passes over it once.
    bool isFresh = true;

    void updatePosition(const Rules& rules);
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
/// An enemy moves before its code runs. This returns false if it has then left the field for good.
bool beginTurn(Field& field, Enemy& enemy);
/// After its code has run, an enemy is shot, may be interrupted, and touches the player.
void finishTurn(Field& field, Enemy& enemy);

Number readVariable(Field& field, Enemy& enemy, const NamedValue& variable);
void writeVariable(Field& field, Enemy& enemy, const NamedValue& variable, Number value);

} // namespace kiln::mecl

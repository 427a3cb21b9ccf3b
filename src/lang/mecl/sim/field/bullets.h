#pragma once

#include "lang/mecl/sim/field/modes.h"
#include "lang/mecl/sim/rules/bullet_types.h"

#include <memory>

namespace kiln::mecl {

class Field;

/// A laser has one too, as its head.
struct Bullet {
    /// A mode in progress.
    struct ActiveMode {
        const Mode* mode;
        int elapsed = 0;
        int rounds = 0;
        /// Worked out when it starts: an acceleration, the start of a glide, or a turn's angle and speed.
        Vector saved = {};
    };

    Vector position;
    Vector velocity;
    float angle = 0;
    float speed = 0;
    float size = 1;
    float hitRadius = 0;
    const BulletType* type = nullptr;
    int colour = 0;
    int age = 0;
    // The ages until which it fades in, is not there yet, may stay outside the field, and survives weak cancels.
    int fadesUntil = 0;
    int hiddenUntil = 0;
    int sparedUntil = 0;
    int protectedUntil = 0;
    bool isGone = false;
    /// A curved laser's accelerations have a time to start at.
    bool hasTimedModes = false;
    /// Hooks read these: the mark that a mode has set, and whether a mode has sent the bullet to other modes.
    int32_t mark = 0;
    bool isDiverted = false;
    uint32_t nextMode = 0;
    int loopsLeft = 0;
    Vector rememberedPosition;
    float rememberedAngle = 0;
    /// Shared with its emitter, so it is replaced and never changed.
    std::shared_ptr<const Modes> modes;
    std::vector<ActiveMode> activeModes;

    void head(float newAngle, float newSpeed) {
        angle = newAngle;
        speed = newSpeed;
        velocity = Vector::polar(angle, speed);
    }
    void reshape(const Rules& rules, int shape, int newColour) {
        type = &bulletTypeOf(rules, shape);
        hitRadius = type->hitRadius;
        colour = newColour;
    }
    bool isHidden() const { return age < hiddenUntil; }
};

/// Moves a bullet on by a frame, with its modes.
void fly(Field& field, Bullet& bullet);

/// The settings of an emitter, which describe the bullets of one shot.
struct BulletPattern {
    int style = 0;
    int shape = 0;
    int colour = 0;
    int ways = 1;
    int layers = 1;
    float angle = 0;
    float angleStep = 0;
    float speed = 2;
    float lastSpeed = 0;
    /// Each bullet starts this far from the origin, along its direction.
    float distance = 0;
    std::shared_ptr<const Modes> modes = {};
    uint32_t firstMode = 0;
};

/// Makes one bullet of a pattern, with this direction and speed.
Bullet bulletOf(const Rules& rules, const BulletPattern& pattern, Vector origin, float angle, float speed);

class Bullets {
public:
    std::vector<Bullet> live;
    size_t peak = 0;
    size_t lost = 0;

    /// No bullet starts within `safeRadius` of the player.
    void shoot(Field& field, const BulletPattern& pattern, Vector origin, float safeRadius = 0);
    /// For a bullet's own shot, which waits until all have moved.
    void shootLater(const Rules& rules, const BulletPattern& pattern, Vector origin);
    void advance(Field& field);

private:
    std::vector<std::pair<BulletPattern, Vector>> offspring_;
};

} // namespace kiln::mecl

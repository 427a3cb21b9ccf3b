#pragma once

#include "lang/mecl/sim/field/modes.h"
#include "lang/mecl/sim/rules/bullet_types.h"

#include <memory>

namespace kiln::mecl {

class Field;

/// A laser has one too, which carries its modes.
struct Bullet {
    /// Bullets count from 1 in the order of their making, and so do lasers.
    uint32_t number = 0;
    Vector position;
    Vector velocity;
    float angle = 0;
    float speed = 0;
    float size = 1;
    /// Where hits are tested with boxes, this is half of a side.
    float hitRadius = 0;
    const BulletType* type = nullptr;
    int colour = 0;
    int age = 0;
    // For so many more frames it fades in, may be outside the field, and survives weak cancels.
    int fadingFor = 0;
    int sparedFor = 0;
    int protectedFor = 0;
    bool isHidden = false;
    bool isGone = false;
    /// Hooks read these: whether one has sent the bullet to other modes, and the mark that a mode has set.
    bool isDiverted = false;
    int32_t mark = 0;
    uint32_t nextMode = 0;
    int loopsLeft = 0;
    Vector rememberedPosition;
    float rememberedAngle = 0;
    /// This instruction shot it, or the bullet that it came from.
    const LoadedInstruction* source = nullptr;
    /// Shared with its emitter, so it is replaced and never changed.
    std::shared_ptr<const Modes> modes;
    /// These are sorted by kind.
    std::vector<ActiveMode> activeModes;

    void head(float newAngle, float newSpeed) {
        angle = normalAngle(newAngle);
        speed = newSpeed;
        velocity = Vector::polar(angle, speed);
    }
    bool hasActive(ModeKind kind) const {
        return anyOf(activeModes, [&](const ActiveMode& active) { return active.mode.kind == kind; });
    }
};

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

/// Says where a pattern is shot from, and by which instruction.
struct ShotOrigin {
    Vector position;
    const LoadedInstruction* source;
    /// No bullet starts within this distance of the player.
    float safeRadius = 0;
};

/// Makes one bullet of a pattern, with this direction and speed.
Bullet bulletOf(const Rules& rules, const BulletPattern& pattern, const ShotOrigin& origin, float angle, float speed);

class Bullets {
public:
    /// The oldest comes first.
    std::vector<Bullet> live;
    size_t peak = 0;
    size_t lost = 0;

    void shoot(Field& field, const BulletPattern& pattern, const ShotOrigin& origin);
    void advance(Field& field);

private:
    uint32_t lastNumber_ = 0;
    /// So many shots are under way, each made by a bullet of the one before.
    int nesting_ = 0;
};

} // namespace kiln::mecl

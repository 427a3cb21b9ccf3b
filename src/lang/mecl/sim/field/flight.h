#pragma once

#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {

/// Carries out the modes of one bullet or laser. A mode's ints are `a` to `d`, and its floats `r`, `s`, `m` and `n`, as
/// in the community's reference.
class Flight {
public:
    Flight(Field& field, Bullet& bullet) : field_(field), rules_(field.rules().modes), bullet_(bullet) {}
    Flight(Field& field, Laser& laser) : Flight(field, laser.carrier) { laser_ = &laser; }

    /// Starts modes, until one has to wait.
    void startModes();
    /// Starts modes, and takes those in progress through one frame.
    void runModes();
    /// The first of these two modes acts before all others, and the second after the bullet has moved.
    void resize();
    void wrapAround();

private:
    using Kind = ModeKind;
    /// These are the ways in which `stopAndTurn` finds its new course.
    enum Turn {
        fromOwn,
        fromAim,
        fromAimAtRemembered,
        fromRemembered,
        absolute,
        randomFromOwn,
        randomFromAim,
        randomSpeed
    };

    float aim() { return field_.aimFrom(bullet_.position); }
    /// Huge numbers in the place of an angle or a speed stand for one that is worked out in flight.
    float angleFor(float written, float offset = 0);
    float speedFor(float written) const { return written <= -rules_.markerBound ? bullet_.speed : written; }

    bool mustWait(const Mode& mode) const;
    /// Returns the second slot of a mode that takes two.
    const Mode& secondHalf();
    /// Returns false for a mode that takes time.
    bool actAtOnce(const Mode& mode);
    /// Returns false for a mode that a laser treats as a bullet does.
    bool actOnLaser(const Mode& mode);
    void setCourse(float angle, float speed);
    void makeEnemy(const Mode& mode);
    void shoot(const Mode& mode, const Mode& second);
    void shootLaser(const Mode& mode, const Mode& second);
    void begin(const Mode& mode);
    void planTurn(ActiveMode& active);

    /// Each of these returns false once its mode has ended.
    bool step(ActiveMode& active);
    bool glide(ActiveMode& active);
    bool turn(ActiveMode& active);
    bool bounce(ActiveMode& active);
    bool bounceLaser(const Mode& mode);
    bool isHeadingAway() const;
    /// Returns whether the velocity has a direction, which the bullet then takes.
    bool setVelocity(Vector velocity);

    Field& field_;
    const Rules::Modes& rules_;
    Bullet& bullet_;
    Laser* laser_ = nullptr;
};

} // namespace kiln::mecl

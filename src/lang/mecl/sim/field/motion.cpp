#include "lang/mecl/sim/field/motion.h"

#include <tuple>
#include <utility>

namespace kiln::mecl {

Vector pointOnEllipse(float angle, float radius, float tilt, float ratio) {
    if (ratio == 1) return Vector::polar(angle, radius);
    const Vector upright = Vector::polar(angle - tilt, radius);
    return Vector{upright.x * ratio, upright.y}.turned(tilt);
}

void Motion::steer(float Motion::*value, int frames, int mode, float to) {
    std::erase_if(steerings_, [&](const Steering& each) { return each.value == value; });
    if (frames > 0)
        steerings_.push_back(
            {value,
             {frames, mode, this->*value, unlessKept(to, mode == Interpolation::constantVelocity ? 0 : this->*value)}});
}

void Motion::steerAngle(int frames, int mode, float to, bool mirrored) {
    if (!isKept(to) && mode == Interpolation::constantVelocity) to = mirrored ? -to : to;
    // The short way round.
    if (!isKept(to) && mode != Interpolation::constantVelocity)
        to = angle + normalAngle((mirrored ? halfTurn - to : to) - angle);
    steer(&Motion::angle, frames, mode, to);
}

void Motion::drift(int frames, float heading, float firstSpeed) {
    orbits_ = false;
    angle = heading;
    speed = frames > 0 ? firstSpeed : 0;
    steer(&Motion::angle, 0, 0, 0);
    steer(&Motion::speed, frames, 0, 0);
}

void Motion::glide(int frames, int modeOfX, int modeOfY, Vector to) {
    glideX_ = {frames, modeOfX, position.x, unlessKept(to.x, position.x)};
    glideY_ = {frames, modeOfY, position.y, unlessKept(to.y, position.y)};
    orbits_ = orbits_ && frames <= 0;
}

void Motion::startOrbit(bool isEllipse) {
    if (!std::exchange(orbits_, true)) centre_ = position;
    if (!isEllipse) ratio_ = 1;
}

void Motion::placeOnOrbit() { position = centre_ + pointOnEllipse(angle, radius, tilt_, ratio_); }

bool Motion::perform(Meaning meaning, Arguments args, bool mirrored) {
    static constexpr float Motion::*ofOrbit[] = {&Motion::speed, &Motion::radius, &Motion::growth_, &Motion::tilt_,
                                                 &Motion::ratio_};
    const int frames = args.integer(0);
    const int mode = args.integer(1);
    const auto shifted = [&](size_t index) {
        return position + Vector{mirrored ? -args[index] : args[index], args[index + 1]};
    };
    const auto set = [&](float& value, size_t index) { value = unlessKept(args[index], value); };
    const bool isEllipse = meaning == op::ellipse || meaning == op::steerEllipse;
    switch (meaning) {
    case op::place:
        set(position.x, 0);
        set(position.y, 1);
        break;
    case op::setVelocity: set(speed, 1); [[fallthrough]];
    case op::setAngle:
        if (!isKept(args[0])) angle = normalAngle(mirrored ? halfTurn - args[0] : args[0]);
        break;
    case op::setSpeed: set(speed, 0); break;
    case op::steer: steer(&Motion::speed, frames, mode, args[3]); [[fallthrough]];
    case op::steerAngle:
        steerAngle(frames, mode, args[2], mirrored);
        if (frames <= 0) return true;
        break;
    case op::steerSpeed:
        steer(&Motion::speed, frames, mode, args[2]);
        if (frames <= 0) return true;
        break;
    case op::shift: position = position + args.point(0); return true;
    case op::glide: glide(frames, mode, mode, args.point(2)); return true;
    case op::glideBy: glide(frames, mode, mode, shifted(2)); return true;
    case op::glideByAxis: glide(frames, mode, args.integer(2), args.point(3)); return true;
    case op::glideByAxisBy: glide(frames, mode, args.integer(2), shifted(3)); return true;
    case op::curve:
        glide(frames, Interpolation::hermite, Interpolation::hermite, args.point(3));
        std::tie(glideX_.leaving, glideY_.leaving, glideX_.arriving, glideY_.arriving) =
            std::tuple(args[1], args[2], args[5], args[6]);
        return true;
    case op::setCentre:
        set(centre_.x, 0);
        set(centre_.y, 1);
        return true;
    case op::orbit:
    case op::ellipse:
        startOrbit(isEllipse);
        set(angle, 0);
        for (size_t index = 0; index < (isEllipse ? 5 : 3); ++index) set(this->*ofOrbit[index], index + 1);
        placeOnOrbit();
        return true;
    case op::steerOrbit:
    case op::steerEllipse:
        if (frames > 0) startOrbit(isEllipse);
        for (size_t index = 0; index < (isEllipse ? 5 : 3); ++index)
            steer(ofOrbit[index], frames, mode, args[index + 2]);
        return true;
    default: return false;
    }
    orbits_ = false;
    return true;
}

void Motion::advance() {
    for (Steering& each : steerings_) this->*each.value = each.interpolation.advance();
    std::erase_if(steerings_, [](const Steering& each) { return each.interpolation.isOver(); });
    if (!glideX_.isOver()) {
        position = {glideX_.advance(), glideY_.advance()};
    } else if (orbits_) {
        angle = normalAngle(angle + speed);
        radius += growth_;
        placeOnOrbit();
    } else if (speed != 0) {
        position = position + Vector::polar(angle, speed);
    }
}

} // namespace kiln::mecl

#include "lang/mecl/sim/field/motion.h"

#include <tuple>
#include <utility>

namespace kiln::mecl {

Vector snapped(const Rules& rules, Vector position) {
    const auto snap = [&](float value) {
        const float hundredths = std::floor(value * 100);
        return rules.enemies.snapsByDivision ? hundredths / 100 : hundredths * 0.01F;
    };
    return {snap(position.x), snap(position.y)};
}

Vector pointOnEllipse(float angle, float radius, float tilt, float ratio) {
    const Vector upright = Vector::polar(normalAngle(angle - tilt), radius);
    return Vector{upright.x * ratio, upright.y}.turned(tilt);
}

void Motion::steer(float Motion::*value, int frames, int mode, float to) {
    std::erase_if(steerings_, [&](const Steering& each) { return each.value == value; });
    if (frames <= 0) return;
    const float unchanged = mode == Interpolation::constantVelocity ? 0 : this->*value;
    steerings_.push_back({value, {frames, mode, this->*value, unlessKept(to, unchanged)}});
    if (value == &Motion::speed) lastSpeedMode_ = mode;
}

void Motion::steerAngle(int frames, int mode, float to, bool mirrored) {
    if (!isKept(to) && mode == Interpolation::constantVelocity) to = mirrored ? -to : to;
    // The short way round.
    if (!isKept(to) && mode != Interpolation::constantVelocity)
        to = angle + normalAngle((mirrored ? halfTurn - to : to) - angle);
    steer(&Motion::angle, frames, mode, to);
}

void Motion::wander(int frames, std::optional<int> mode, float heading, float firstSpeed) {
    path_ = Path::straight;
    if (frames > 0) std::tie(angle, speed) = std::pair(normalAngle(heading), firstSpeed);
    steer(&Motion::angle, 0, 0, 0);
    steer(&Motion::speed, frames, mode.value_or(lastSpeedMode_), 0);
}

void Motion::stop() {
    speed = 0;
    path_ = Path::straight;
    centre_ = {};
    glideX_ = {};
    steerings_.clear();
}

void Motion::glide(int frames, int modeOfX, int modeOfY, Vector to) {
    glideX_ = {std::max(frames, 0), modeOfX, position.x, unlessKept(to.x, position.x)};
    glideY_ = {std::max(frames, 0), modeOfY, position.y, unlessKept(to.y, position.y)};
    if (frames > 0) path_ = Path::straight;
}

void Motion::placeOnOrbit(const Rules& rules) {
    const bool isCircle = path_ == Path::circle;
    position = snapped(
        rules, centre_ + (isCircle ? Vector::polar(angle, radius) : pointOnEllipse(angle, radius, tilt_, ratio_)));
}

bool Motion::performOrbit(const Rules& rules, Meaning meaning, Arguments args) {
    static constexpr float Motion::*values[] = {&Motion::angle,   &Motion::speed, &Motion::radius,
                                                &Motion::growth_, &Motion::tilt_, &Motion::ratio_};
    constexpr size_t valuesOfCircle = 4;
    const bool isEllipse = meaning == op::ellipse || meaning == op::steerEllipse;
    if (meaning == op::orbit || meaning == op::ellipse) {
        if (path_ != Path::circle) centre_ = position;
        for (size_t index = 0; index < (isEllipse ? std::size(values) : valuesOfCircle); ++index)
            this->*values[index] = unlessKept(args[index], this->*values[index]);
        angle = normalAngle(angle);
    } else {
        // The game never steps an ellipse's tilt and ratio.
        const size_t first = rules.enemies.orbitSteeringTakesAngle ? 0 : 1;
        for (size_t index = first; index < valuesOfCircle; ++index)
            steer(values[index], args.integer(0), args.integer(1), args.readAsFloat(2 + index - first));
        if (args.integer(0) <= 0) return false;
        if (isEllipse || rules.enemies.orbitSteeringTakesAngle) centre_ = position;
    }
    path_ = isEllipse ? Path::ellipse : Path::circle;
    if (rules.enemies.orbitsBeginAtOnce) placeOnOrbit(rules);
    return rules.enemies.orbitsBeginAtOnce;
}

bool Motion::perform(const Rules& rules, Meaning meaning, Arguments args, bool mirrored) {
    const int frames = args.integer(0);
    const int mode = args.integer(1);
    const auto shifted = [&](size_t index) {
        return position + Vector{mirrored ? -args[index] : args[index], args[index + 1]};
    };
    const auto set = [&](float& value, size_t index) { value = unlessKept(args[index], value); };
    switch (meaning) {
    case op::place:
        set(position.x, 0);
        set(position.y, 1);
        path_ = Path::straight;
        return true;
    case op::shift: position = position + args.point(0); return true;
    case op::setVelocity: set(speed, 1); [[fallthrough]];
    case op::setAngle:
        if (!isKept(args[0])) angle = normalAngle(mirrored ? halfTurn - args[0] : args[0]);
        path_ = Path::straight;
        break;
    case op::setSpeed:
        set(speed, 0);
        path_ = Path::straight;
        break;
    case op::steer:
    case op::steerAngle:
    case op::steerSpeed:
        if (meaning != op::steerSpeed) steerAngle(frames, mode, args[2], mirrored);
        if (meaning != op::steerAngle) steer(&Motion::speed, frames, mode, args[meaning == op::steer ? 3 : 2]);
        if (frames > 0) path_ = Path::straight;
        break;
    case op::glide: glide(frames, mode, mode, args.point(2)); break;
    case op::glideBy: glide(frames, mode, mode, shifted(2)); break;
    case op::glideByAxis: glide(frames, mode, args.integer(2), args.point(3)); break;
    case op::glideByAxisBy: glide(frames, mode, args.integer(2), shifted(3)); break;
    case op::curve:
        glide(frames, Interpolation::hermite, Interpolation::hermite, args.point(3));
        std::tie(glideX_.leaving, glideY_.leaving, glideX_.arriving, glideY_.arriving) =
            std::tuple(args[1], args[2], args[5], args[6]);
        break;
    case op::setCentre:
        set(centre_.x, 0);
        set(centre_.y, 1);
        break;
    default: return performOrbit(rules, meaning, args);
    }
    return false;
}

void Motion::advance(const Rules& rules) {
    const bool steersAngle = path_ == Path::straight || rules.enemies.orbitSteeringTakesAngle;
    for (Steering& each : steerings_)
        if (each.value != &Motion::angle || steersAngle) this->*each.value = each.interpolation.advance();
    std::erase_if(steerings_, [](const Steering& each) { return each.interpolation.isOver(); });
    angle = normalAngle(angle);
    if (path_ != Path::straight && glideX_.isOver()) {
        angle = normalAngle(angle + speed);
        radius += growth_;
        return placeOnOrbit(rules);
    }
    Vector step = speed == 0 ? Vector() : Vector::polar(angle, speed);
    if (!glideX_.isOver()) step = Vector{glideX_.advance(), glideY_.advance()} - position;
    position = snapped(rules, position + step);
    if (path_ == Path::straight) centre_ = step;
}

} // namespace kiln::mecl

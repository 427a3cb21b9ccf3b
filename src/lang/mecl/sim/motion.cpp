#include "lang/mecl/sim/motion.h"

#include "lang/mecl/format/meanings.h"
#include "support/portable_math.h"

namespace kiln::mecl {

float eased(int mode, float t) {
    const auto rising = [power = static_cast<float>(2 + (mode - (mode < 9 ? 1 : 0)) % 3)](float part) {
        return portable::pow(part, power);
    };
    if (t >= 1 || mode == 16) return 1;
    if (mode >= 1 && mode <= 3) return rising(t);
    if (mode >= 4 && mode <= 6) return 1 - rising(1 - t);
    if (mode == 8) return t * t * (3 - 2 * t);
    if (mode >= 9 && mode <= 11) return t < 0.5F ? rising(2 * t) / 2 : 1 - rising(2 - 2 * t) / 2;
    if (mode >= 12 && mode <= 14) return t < 0.5F ? (1 - rising(1 - 2 * t)) / 2 : (1 + rising(2 * t - 1)) / 2;
    if (mode == 18) return portable::sin(t * halfTurn / 2);
    if (mode == 19) return 1 - portable::cos(t * halfTurn / 2);
    return mode == 15 ? 0 : t;
}

void Motion::change(float Motion::*value, int frames, int mode, float to) {
    std::erase_if(changes_, [&](const Change& each) { return each.value == value; });
    to = unlessKept(to, this->*value);
    if (frames > 0)
        changes_.push_back({value, this->*value, to, frames, mode, 0});
    else
        this->*value = to;
}

void Motion::glide(int frames, int mode, Vector to) {
    const Vector third = (to - position) * (1.0F / 3);
    glide_ = {position, position + third, to - third, to, frames, mode};
    if (frames <= 0) return;
    orbits_ = false;
    change(&Motion::speed, 0, 0, 0);
}

void Motion::orbit(bool orbits) {
    if (orbits && !orbits_) centre_ = position;
    orbits_ = orbits;
    glide_.frames = 0;
}

bool Motion::perform(Meaning meaning, Operands given, bool mirrored) {
    constexpr int byRate = 7;
    const int frames = given.integer(0);
    const int mode = given.integer(1);
    const auto heading = [&](float wanted) {
        return mirrored && unlessKept(wanted, 0) == wanted ? halfTurn - wanted : wanted;
    };
    const auto place = [&](size_t index) {
        return Vector{unlessKept(given[index], position.x), unlessKept(given[index + 1], position.y)};
    };
    const auto steer = [&](float Motion::*value, float wanted) {
        // In this mode, the value is a change for each frame.
        const bool isRate = mode == byRate && unlessKept(wanted, 0) == wanted;
        const float rate = value == &Motion::angle && mirrored ? -wanted : wanted;
        if (frames > 0)
            change(value, frames, mode,
                   isRate                    ? this->*value + rate * static_cast<float>(frames)
                   : value == &Motion::angle ? heading(wanted)
                                             : wanted);
        else
            std::erase_if(changes_, [&](const Change& each) { return each.value == value; });
    };
    switch (meaning) {
    case op::place: position = centre_ = place(0); break;
    case op::glide:
    case op::glideByAxis: glide(frames, mode, meaning == op::glide ? place(2) : place(3)); break;
    case op::shift: position = position + given.point(0); break;
    case op::glideBy: glide(frames, mode, position + Vector{mirrored ? -given[2] : given[2], given[3]}); break;
    case op::setVelocity:
        orbit(false);
        change(&Motion::angle, 0, 0, heading(given[0]));
        change(&Motion::speed, 0, 0, given[1]);
        break;
    case op::steer:
        if (frames > 0) orbit(false);
        steer(&Motion::angle, given[2]);
        steer(&Motion::speed, given[3]);
        break;
    case op::setAngle: change(&Motion::angle, 0, 0, heading(given[0])); break;
    case op::steerAngle: steer(&Motion::angle, given[2]); break;
    case op::setSpeed: change(&Motion::speed, 0, 0, given[0]); break;
    case op::steerSpeed: steer(&Motion::speed, given[2]); break;
    case op::orbit:
    case op::ellipse:
        orbit(true);
        change(&Motion::angle, 0, 0, given[0]);
        change(&Motion::speed, 0, 0, given[1]);
        change(&Motion::radius, 0, 0, given[2]);
        growth_ = unlessKept(given[3], growth_);
        tilt_ = meaning == op::ellipse ? given[4] : 0;
        ratio_ = meaning == op::ellipse ? given[5] : 1;
        break;
    case op::steerOrbit:
    case op::steerEllipse:
        orbit(true);
        steer(&Motion::speed, given[2]);
        steer(&Motion::radius, given[3]);
        steer(&Motion::growth_, given[4]);
        break;
    case op::curve: {
        // The first and last points are the curve's tangents at its ends.
        const size_t first = given.values.size() > 6 ? 1 : 0;
        glide(frames, 0, given.point(first + 2));
        glide_.leaving = glide_.from + given.point(first) * (1.0F / 3);
        glide_.arriving = glide_.to - given.point(first + 4) * (1.0F / 3);
        break;
    }
    default: return false;
    }
    return true;
}

void Motion::advance() {
    const auto progress = [](auto& each) {
        return eased(each.mode, static_cast<float>(++each.elapsed) / static_cast<float>(each.frames));
    };
    for (Change& each : changes_) this->*each.value = each.from + (each.to - each.from) * progress(each);
    std::erase_if(changes_, [](const Change& each) { return each.elapsed == each.frames; });
    if (glide_.elapsed < glide_.frames) {
        const float t = progress(glide_);
        const float s = 1 - t;
        position = glide_.from * (s * s * s) + (glide_.leaving * s + glide_.arriving * t) * (3 * s * t) +
                   glide_.to * (t * t * t);
    } else if (orbits_) {
        angle = normalAngle(angle + speed);
        radius += growth_;
        const Vector upright = Vector::polar(angle - tilt_, radius);
        position = centre_ + Vector{upright.x * ratio_, upright.y}.turned(tilt_);
    } else {
        position = position + Vector::polar(angle, speed);
    }
}

} // namespace kiln::mecl

#pragma once

#include "lang/mtl/engine/present/figure.h"

#include <deque>

namespace kiln::mtl::engine {

/// The values of a controller that has just run.
class PerformedValues {
public:
    PerformedValues(const ControllerCode& controller, std::span<const std::optional<Scalar>> values,
                    std::string_view prefix = {})
        : controller_(controller), values_(values), prefix_(prefix) {}

    /// Returns the same values, for the parameters that begin with a prefix such as `palfx.`.
    PerformedValues after(std::string_view prefix) const { return {controller_, values_, prefix}; }
    std::optional<Scalar> find(std::string_view name, size_t position = 0) const;
    int32_t integer(std::string_view name, int32_t usual, size_t position = 0) const {
        return find(name, position).value_or(usual).integer();
    }
    float real(std::string_view name, float usual, size_t position = 0) const {
        return find(name, position).value_or(usual).real();
    }
    /// Returns whose file a sound comes from.
    AnimSource sourceOf(std::string_view name) const;
    Tint::Channels channels(std::string_view name, Tint::Channels usual) const;

private:
    std::span<const ArgumentCode>::iterator firstOf(std::string_view name) const;

    const ControllerCode& controller_;
    std::span<const std::optional<Scalar>> values_;
    std::string_view prefix_;
};

/// A PalFX, AllPalFX or BGPalFX that is running.
class PalFx {
public:
    PalFx() = default;
    explicit PalFx(const PerformedValues& given);

    bool isOn() const { return timeLeft_ != 0; }
    Tint tint() const;
    void advance();

private:
    /// A negative time never ends.
    int32_t timeLeft_ = 0;
    int32_t age_ = 0;
    Tint steady_;
    Tint::Channels sinAdd_{};
    int32_t period_ = 0;
};

/// The shaking of the screen.
class Shake {
public:
    Shake() = default;
    /// The amplitude is in units of `scale`.
    Shake(const EnvShake& given, float scale) : given_(given), scale_(scale) {}
    Shake(const PerformedValues& given, float scale);

    bool isOn() const { return age_ < given_.time; }
    /// Returns how far the picture is moved down, in the screen's units.
    float offset() const;
    void advance() { age_ += isOn() ? 1 : 0; }

private:
    EnvShake given_;
    float scale_ = 1;
    int32_t age_ = 0;
};

/// The trail of earlier figures that follows an entity or a projectile.
class AfterImage {
public:
    explicit AfterImage(const PerformedValues& given);

    /// It records for this many more ticks, or for ever if that is negative. With 0, it is gone at once.
    void lastFor(int32_t ticks) { time_ = ticks > 0 ? wrappingSum(age_, ticks) : ticks; }
    /// Returns whether the last of its figures has faded.
    bool isOver() const { return time_ >= 0 && age_ / timeGap_ - length_ > time_ / timeGap_; }
    /// One that is started again in each tick keeps its trail.
    void takeTrailOf(AfterImage& earlier);
    void addFigures(const Figure& current, std::vector<Figure>& figures) const;
    void record(const Figure& current);

private:
    int32_t time_;
    int32_t length_;
    int32_t timeGap_;
    int32_t frameGap_;
    Transparency transparency_;
    /// The newest figure has this tint. Each older one adds to it, and multiplies it.
    Tint first_;
    Tint::Channels postBright_;
    Tint::Channels add_;
    Tint::Channels multiply_;
    int32_t age_ = 0;
    /// The newest is first.
    std::deque<Figure> history_;
};

} // namespace kiln::mtl::engine

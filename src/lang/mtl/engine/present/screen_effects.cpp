#include "lang/mtl/engine/present/screen_effects.h"

#include "support/portable_math.h"

#include <numbers>

namespace kiln::mtl::engine {
namespace {

/// A parameter such as `mul` or `color` has this value for no change.
constexpr float unchanged = 256;

float sineOfTurns(double turns) { return static_cast<float>(portable::sin(2 * std::numbers::pi * turns)); }

Tint::Channels asFactors(Tint::Channels channels) {
    for (float& each : channels) each /= unchanged;
    return channels;
}

} // namespace

Tint Tint::with(const Tint& other) const {
    Tint both{inverts != other.inverts, colour * other.colour};
    for (size_t channel = 0; channel < add.size(); ++channel) {
        both.add[channel] = add[channel] + other.add[channel];
        both.multiply[channel] = multiply[channel] * other.multiply[channel];
    }
    return both;
}

std::span<const ArgumentCode>::iterator PerformedValues::firstOf(std::string_view name) const {
    const std::span<const ArgumentCode> arguments = controller_.arguments;
    return findIf(arguments, [&](const ArgumentCode& each) {
        return each.name.starts_with(prefix_) && each.name.substr(prefix_.size()) == name;
    });
}

AnimSource PerformedValues::sourceOf(std::string_view name) const {
    return find(name) ? firstOf(name)->source : ownFile;
}

std::optional<Scalar> PerformedValues::find(std::string_view name, size_t position) const {
    const std::span<const ArgumentCode> arguments = controller_.arguments;
    const auto first = firstOf(name);
    const size_t index = static_cast<size_t>(first - arguments.begin()) + position;
    return index < arguments.size() && arguments[index].parameter == first->parameter ? values_[index] : std::nullopt;
}

Tint::Channels PerformedValues::channels(std::string_view name, Tint::Channels usual) const {
    for (size_t channel = 0; channel < usual.size(); ++channel) usual[channel] = real(name, usual[channel], channel);
    return usual;
}

PalFx::PalFx(const PerformedValues& given)
    : timeLeft_(given.integer("time", 0)), steady_{given.integer("invertall", 0) != 0,
                                                   between(given.real("color", unchanged) / unchanged, 0, 1),
                                                   given.channels("add", {}),
                                                   asFactors(given.channels("mul", {unchanged, unchanged, unchanged}))},
      sinAdd_(given.channels("sinadd", {})), period_(given.integer("sinadd", 0, 3)) {}

Tint PalFx::tint() const {
    if (!isOn()) return {};
    Tint now = steady_;
    // With a period of 2 the sine would always be 0, so the engine shifts it.
    const float sine = period_ == 0 ? 0 : sineOfTurns(static_cast<double>(age_) / period_ + (period_ == 2 ? 0.125 : 0));
    for (size_t channel = 0; channel < sinAdd_.size(); ++channel) now.add[channel] += sine * sinAdd_[channel];
    return now;
}

void PalFx::advance() {
    if (timeLeft_ > 0) --timeLeft_;
    age_ = wrappingSum(age_, 1);
}

Shake::Shake(const PerformedValues& given, float scale) : scale_(scale) {
    constexpr float usualFrequency = 60;
    constexpr int32_t usualAmplitude = -4;
    given_ = {given.integer("time", 0), given.real("freq", usualFrequency), given.integer("ampl", usualAmplitude)};
    if (const std::optional<Scalar> phase = given.find("phase")) given_.phase = phase->real();
}

float Shake::offset() const {
    constexpr float quarterTurn = 90;
    if (!isOn()) return 0;
    const float phase = given_.phase.value_or(given_.frequency >= quarterTurn ? quarterTurn : 0);
    return -static_cast<float>(given_.amplitude) * scale_ *
           sineOfTurns((phase + given_.frequency * static_cast<float>(age_)) / (4 * quarterTurn));
}

AfterImage::AfterImage(const PerformedValues& given)
    : time_(given.integer("time", 1)), length_(std::clamp(given.integer("length", 20), 0, 60)),
      timeGap_(std::max(given.integer("timegap", 1), 1)), frameGap_(std::clamp(given.integer("framegap", 4), 1, 61)),
      transparency_(
          Transparency::of(static_cast<TransType>(given.integer("trans", static_cast<int32_t>(TransType::usual))))),
      first_{given.integer("palinvertall", 0) != 0, between(given.real("palcolor", unchanged) / unchanged, 0, 1),
             given.channels("palbright", {30, 30, 30}), asFactors(given.channels("palcontrast", {120, 120, 220}))},
      postBright_(given.channels("palpostbright", {})), add_(given.channels("paladd", {10, 10, 25})),
      multiply_(given.channels("palmul", {0.65F, 0.65F, 0.75F})) {
    if (!transparency_.takesAlpha()) return;
    transparency_.source = std::clamp(given.integer("alpha", transparency_.source), 0, 255);
    transparency_.destination = std::clamp(given.integer("alpha", transparency_.destination, 1), 0, 255);
}

void AfterImage::takeTrailOf(AfterImage& earlier) {
    if (earlier.time_ == 0) return;
    history_ = std::move(earlier.history_);
    age_ = earlier.age_;
    lastFor(time_);
}

void AfterImage::addFigures(const Figure& current, std::vector<Figure>& figures) const {
    Tint tint = first_;
    for (int32_t step = 0, back = frameGap_; back <= std::ssize(history_) && time_ != 0; ++step, back += frameGap_) {
        if (time_ < 0 || age_ / timeGap_ - back <= (time_ - 2) / timeGap_) {
            Figure& figure = figures.emplace_back(history_[static_cast<size_t>(back - 1)]);
            figure.tint = tint;
            figure.transparency = transparency_;
            figure.priority = wrappingSum(std::min(figure.priority, current.priority), -2 - step);
            figure.castsShadow = false;
        }
        for (size_t channel = 0; channel < add_.size(); ++channel) {
            tint.add[channel] += add_[channel] + (step == 0 ? postBright_[channel] : 0);
            tint.multiply[channel] *= multiply_[channel];
        }
    }
}

void AfterImage::record(const Figure& current) {
    if (age_++ % timeGap_ == 0) history_.push_front(current);
    while (std::ssize(history_) > length_) history_.pop_back();
}

} // namespace kiln::mtl::engine

#include "lang/mtl/engine/state/keyboard.h"

#include <bit>

namespace kiln::mtl::engine {
namespace {

constexpr Keys relativeDirections = bitOf(up) | bitOf(down) | bitOf(back) | bitOf(forward);
constexpr Keys absoluteDirections = bitOf(up) | bitOf(down) | bitOf(left) | bitOf(right);

Keys keysOf(const CommandKey& key) { return bitOf(key.key) | bitOf(key.second.value_or(key.key)); }

/// Returns the directions of the stick that this direction does not name.
Keys rivalsOf(const CommandKey& key) {
    return (key.isAbsolute() ? absoluteDirections : relativeDirections) & ~keysOf(key);
}

template <class Measure> int32_t leastOver(Keys keys, const Measure& measure) {
    int32_t least = INT32_MAX;
    for (; keys != 0; keys &= keys - 1) least = std::min(least, measure(static_cast<Key>(std::countr_zero(keys))));
    return least;
}

} // namespace

void Keyboard::press(Keys held) {
    held_ = (held & (relativeDirections | absoluteDirections)) == 0 ? held | bitOf(neutral) : held;
    lastAges_ = ages_;
    changes_ = 0;
    for (size_t key = 0; key < ages_.size(); ++key) {
        int32_t& age = ages_[key];
        age = (held_ >> key & 1) != 0 ? std::max(age, 0) + 1 : std::min(age, 0) - 1;
        changes_ |= std::abs(age) == 1 ? 1U << key : 0;
    }
}

int32_t Keyboard::timeSinceChange(Keys keys) const {
    return leastOver(keys, [&](Key key) { return std::abs(ages_[key]); });
}

int32_t Keyboard::ageOf(const CommandKey& wanted) const {
    const Keys own = keysOf(wanted);
    const int32_t ownAge = leastOver(own, [&](Key key) { return ages_[key]; });
    if (wanted.key == neutral && wanted.isLoose) return timeSinceChange(bitOf(neutral) - 1);
    if (wanted.key >= firstButton) return wanted.isRelease ? -ownAge : ownAge;

    // A direction cannot be released in the tick in which it is pressed.
    if (wanted.isRelease && (own & held_ & changes_) != 0) return 0;
    const Keys rivals = rivalsOf(wanted);
    if (!wanted.isLoose) {
        const int32_t age = std::min(ownAge, leastOver(rivals, [&](Key key) { return -ages_[key]; }));
        return wanted.isRelease ? -age : age;
    }
    // With `$`, any move of the stick counts as a new press or release.
    if (wanted.isRelease) return ownAge < 0 ? -ownAge : timeSinceChange(rivals);
    return ownAge > 0 ? timeSinceChange(own | rivals) : 0;
}

int32_t Keyboard::chargeOf(const CommandKey& wanted) const {
    const Ages& ages = wanted.isRelease ? lastAges_ : ages_;
    const int32_t ownAge = leastOver(keysOf(wanted), [&](Key key) { return ages[key]; });
    if (wanted.key >= firstButton) return ownAge;
    if (wanted.isLoose) return wanted.second ? 0 : ownAge;
    // The direction that causes a release does not spoil the charge before it.
    const Keys rivals = rivalsOf(wanted) & ~(wanted.isRelease ? held_ & changes_ : 0);
    return std::min(ownAge, leastOver(rivals, [&](Key key) { return -ages_[key]; }));
}

bool Keyboard::matches(const CommandKey& wanted) const {
    // A press or a release needs a change: of the button itself, or of any key for a direction.
    if (!wanted.isHeld && (wanted.isButton() ? changes_ & bitOf(wanted.key) : changes_) == 0) return false;
    const int32_t age = ageOf(wanted);
    return (wanted.isHeld ? age > 0 : age == 1) && (wanted.charge <= 1 || chargeOf(wanted) >= wanted.charge);
}

bool Keyboard::hasStrayKey(const Step& step) const {
    if (changes_ == 0) return false;
    const auto isStray = [&](CommandKey key) {
        key.isRelease = ageOf(key) != 1;
        return ageOf(key) == 1 && !anyOf(step.commandKeys, [&](const CommandKey& own) {
                   return own.isSameKey(key) && own.isRelease == key.isRelease;
               });
    };
    const bool isAbsolute = anyOf(step.commandKeys, &CommandKey::isAbsolute);
    for (const Key across : {isAbsolute ? left : back, isAbsolute ? right : forward})
        if (isStray({across}) || isStray({up, across}) || isStray({down, across})) return true;
    for (size_t button = firstButton; button < neutral; ++button)
        if ((changes_ >> button & 1) != 0 && isStray({static_cast<Key>(button)})) return true;
    return isStray({up}) || isStray({down});
}

} // namespace kiln::mtl::engine

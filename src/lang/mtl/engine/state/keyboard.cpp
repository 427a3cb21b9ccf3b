#include "lang/mtl/engine/state/keyboard.h"

#include "support/searching.h"

#include "support/short_list.h"
#include <cstdlib>

namespace kiln::mtl::engine {
namespace {

/// The keys of one step must go down within this many ticks.
constexpr int32_t chordTime = 7;

std::pair<Key, Key> keysAcross(Key key) { return key <= down ? std::pair(back, forward) : std::pair(up, down); }

/// Tries to match a pattern's next step in one tick.
class StepMatcher {
public:
    StepMatcher(const Pattern& pattern, CommandMatcher::Attempt& attempt, const Keyboard& keyboard)
        : pattern_(pattern), attempt_(attempt), keyboard_(keyboard) {}

    /// Returns false if the attempt is over.
    bool run() {
        Outcome outcome = Outcome::again;
        while (outcome == Outcome::again) outcome = tryStep();
        return outcome == Outcome::goesOn;
    }

private:
    enum class Outcome { ends, goesOn, again };

    const Step& step() const { return pattern_.steps[attempt_.step]; }
    const Step& previous() const { return pattern_.steps[attempt_.step - 1]; }
    Outcome waitIfBegun() const {
        return attempt_.step > 0 || attempt_.newHolds != 0 ? Outcome::goesOn : Outcome::ends;
    }
    size_t oldHolds() const { return pattern_.holds.size() - static_cast<size_t>(std::popcount(attempt_.newHolds)); }

    /// Returns whether all the held keys are down. One press counts as new for one hold only.
    bool noteHolds() {
        bool areDown = true;
        for (size_t index = 0; index < pattern_.holds.size(); ++index) {
            const std::vector<CommandKey>& commandKeys = pattern_.holds[index];
            const auto held =
                findIf(commandKeys, [&](const CommandKey& commandKey) { return keyboard_.age(commandKey) > 0; });
            areDown = areDown && held != commandKeys.end();
            if (held == commandKeys.end() || keyboard_.age(*held) != 1 || (attempt_.newHolds >> index & 1) != 0)
                continue;
            if ((attempt_.step == 0 && pattern_.holds.size() == 1) || contains(used_, *held)) continue;
            attempt_.newHolds |= 1U << index;
            used_.push_back(*held);
        }
        return areDown;
    }

    /// A last step with `/`, whose keys are down.
    Outcome finishHeld() {
        const std::span<const CommandKey> before =
            attempt_.step > 0 ? previous().commandKeys : std::span<const CommandKey>();
        const auto isButtonDown = [&](const CommandKey& commandKey) {
            return commandKey.isButton() && !commandKey.isRelease && keyboard_.age(commandKey) > 0;
        };
        if (attempt_.step > 0 && oldHolds() == 1) {
            if (before.size() != 1) return Outcome::ends;
            if (isButtonDown(before[0]) && keyboard_.age(before[0]) <= keyboard_.stickQuietTime())
                return Outcome::goesOn;
        } else if (before.size() > 1 && anyOf(before, isButtonDown)) {
            return Outcome::ends;
        }
        ++attempt_.step;
        return Outcome::goesOn;
    }

    Outcome miss() {
        if (attempt_.step == 0 || !step().isStrict) return waitIfBegun();
        for (const CommandKey& commandKey : previous().commandKeys)
            if (std::abs(keyboard_.freshness(commandKey)) == keyboard_.quietTime()) return Outcome::goesOn;
        attempt_ = {};
        return Outcome::again;
    }

    /// Nothing once the step is ready to be matched.
    std::optional<Outcome> prepare() {
        if (step().charge > 1) {
            for (const CommandKey& commandKey : step().commandKeys) {
                if (keyboard_.age(commandKey) > 0) return Outcome::ends;
                if (-keyboard_.age(commandKey) < step().charge) return waitIfBegun();
            }
        } else if (!step().needsNeutral) {
            return std::nullopt;
        } else if (!keyboard_.isCentred()) {
            return miss();
        }
        attempt_.readyStep = attempt_.step;
        return std::nullopt;
    }

    Outcome tryStep() {
        if (!pattern_.holds.empty()) {
            const bool areDown = noteHolds();
            if (attempt_.step + 1 == pattern_.steps.size() && (!areDown || oldHolds() > 1)) return waitIfBegun();
        }
        if (step().isHeld) return finishHeld();
        if (const auto outcome = attempt_.readyStep == attempt_.step ? std::nullopt : prepare()) return *outcome;
        bool isNew = false;
        for (const CommandKey& commandKey : step().commandKeys) {
            const int32_t age = keyboard_.freshness(commandKey);
            if (age < 1 || age > chordTime) return miss();
            isNew = isNew || age == 1;
        }
        if (!isNew) return miss();
        ++attempt_.step;
        return attempt_.step < pattern_.steps.size() && step().followsAtOnce ? Outcome::again : Outcome::goesOn;
    }

    const Pattern& pattern_;
    CommandMatcher::Attempt& attempt_;
    const Keyboard& keyboard_;
    std::vector<CommandKey> used_;
};

} // namespace

void Keyboard::press(Keys held) {
    ++ticks_;
    quietTime_ = INT32_MAX;
    changes_ = 0;
    for (size_t key = 0; key < ages_.size(); ++key) {
        ages_[key] = (held >> key & 1) != 0 ? std::max(ages_[key], 0) + 1 : std::min(ages_[key], 0) - 1;
        quietTime_ = std::min(quietTime_, std::abs(ages_[key]));
        if (std::abs(ages_[key]) == 1) changes_ |= bitOf(static_cast<Key>(key));
    }
}

bool Keyboard::hasNewPress() const {
    for (size_t key = 0; key < ages_.size(); ++key)
        if (ages_[key] == 1 && key != left && key != right) return true;
    return false;
}

int32_t Keyboard::stickQuietTime() const {
    int32_t least = INT32_MAX;
    for (size_t key = 0; key < firstButton; ++key) least = std::min(least, std::abs(ages_[key]));
    return least;
}

int32_t Keyboard::age(const CommandKey& commandKey) const {
    int32_t pressed = ages_[commandKey.key];
    if (commandKey.second) {
        pressed = std::min(pressed, ages_[*commandKey.second]);
    } else if (!commandKey.isButton() && !commandKey.isLoose) {
        const auto [one, other] = keysAcross(commandKey.key);
        pressed = std::min({pressed, -ages_[one], -ages_[other]});
    }
    return commandKey.isRelease ? -pressed : pressed;
}

int32_t Keyboard::freshness(const CommandKey& commandKey) const {
    if (!commandKey.isLoose || commandKey.second) return age(commandKey);
    const auto [one, other] = keysAcross(commandKey.key);
    const int32_t own = ages_[commandKey.key];
    if (!commandKey.isRelease) return own < 0 ? own : std::min({own, std::abs(ages_[one]), std::abs(ages_[other])});
    // The time since the stick left one of the three positions with this key in them.
    int32_t latest = INT32_MIN;
    for (const int32_t position :
         {age(CommandKey{commandKey.key}), std::min(own, ages_[one]), std::min(own, ages_[other])})
        if (position <= 0) latest = std::max(latest, position);
    return latest == INT32_MIN ? 0 : -latest;
}

CommandMatcher::CommandMatcher(const Commands& commands) : commands_(&commands), ends_(commands.names.size()) {
    for (uint32_t index = 0; index < commands.patterns.size(); ++index)
        if (commands.patterns[index].starters == 0) patterns_.push_back({index});
}

void CommandMatcher::track(Keys changes) {
    std::vector<TrackedPattern> merged;
    merged.reserve(commands_->patterns.size());
    auto known = patterns_.begin();
    for (uint32_t index = 0; index < commands_->patterns.size(); ++index) {
        if (known != patterns_.end() && known->index == index)
            merged.push_back(*known++);
        else if ((commands_->patterns[index].starters & changes) != 0)
            merged.push_back({index});
    }
    patterns_ = std::move(merged);
}

bool CommandMatcher::isAwake(const TrackedPattern& tracked, Keys changes) const {
    const Keys starters = commands_->patterns[tracked.index].starters;
    return starters == 0 || (starters & changes) != 0 || tracked.attempt.step != 0 || tracked.attempt.newHolds != 0;
}

void CommandMatcher::dropIdle() {
    std::erase_if(patterns_, [&](const TrackedPattern& each) {
        return each.attempt == Attempt() && commands_->patterns[each.index].starters != 0;
    });
}

void CommandMatcher::advance(const Keyboard& keyboard, bool isFrozen, int32_t extraTime) {
    if (!isFrozen) ++clock_;
    if (keyboard.changes() != 0) track(keyboard.changes());
    ShortList<TrackedPattern*, 64> tried;
    ShortList<size_t> completed;
    for (TrackedPattern& tracked : patterns_) {
        if (!isAwake(tracked, keyboard.changes())) continue;
        tried.push_back(&tracked);
        const Pattern& pattern = commands_->patterns[tracked.index];
        Attempt& attempt = tracked.attempt;
        if (!StepMatcher(pattern, attempt, keyboard).run()) {
            attempt = {.readyStep = attempt.step == 0 ? attempt.readyStep : Attempt::noStep};
        } else if (attempt.step == pattern.steps.size()) {
            ends_[pattern.name] = std::max(ends_[pattern.name], clock_ + pattern.bufferTime + extraTime);
            completed.push_back(pattern.name);
        } else if (++attempt.time > pattern.time) {
            attempt = {};
        }
    }
    for (TrackedPattern* tracked : tried)
        if (contains(completed, commands_->patterns[tracked->index].name)) tracked->attempt = {};
    dropIdle();
}

void CommandMatcher::reset() {
    for (TrackedPattern& tracked : patterns_) tracked.attempt = {};
    std::fill(ends_.begin(), ends_.end(), 0);
    dropIdle();
}

} // namespace kiln::mtl::engine

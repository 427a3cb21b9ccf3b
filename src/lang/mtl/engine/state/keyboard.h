#pragma once

#include "lang/mtl/engine/setup/commands.h"

namespace kiln::mtl::engine {

/// The age of each key: n on its nth tick down, and -n on its nth tick up.
class Keyboard {
public:
    void press(Keys held);
    /// There is a history from the second tick on.
    bool hasHistory() const { return ticks_ > 1; }

    int32_t age(Key key) const { return ages_[key]; }
    bool isDown(Key key) const { return ages_[key] > 0; }
    bool isUp(Key key) const { return ages_[key] < 0; }
    bool isCentred() const { return !isDown(up) && !isDown(down) && !isDown(back) && !isDown(forward); }
    bool hasNewPress() const;
    /// Returns the keys that changed in this tick.
    Keys changes() const { return changes_; }
    /// The ticks since any key changed, or any direction did.
    int32_t quietTime() const { return quietTime_; }
    int32_t stickQuietTime() const;

    /// Returns for how many ticks the key has been true.
    int32_t age(const CommandKey& commandKey) const;
    /// The same, but a direction with `$` is new again whenever one across it changes.
    int32_t freshness(const CommandKey& commandKey) const;

    auto fields() const { return std::tie(ages_, changes_, quietTime_, ticks_); }

private:
    std::array<int32_t, keyLetters.size()> ages_{};
    Keys changes_ = 0;
    int32_t quietTime_ = 0;
    int32_t ticks_ = 0;
};

/// Follows the keys through one character's commands.
class CommandMatcher {
public:
    CommandMatcher() = default;
    explicit CommandMatcher(const Commands& commands);

    /// While `isFrozen`, no complete command runs out. A command that is completed now lasts `extraTime` longer.
    void advance(const Keyboard& keyboard, bool isFrozen, int32_t extraTime);
    /// Makes a command true from this tick on, whatever the keys are.
    void enter(size_t name, int32_t ticks = 1) {
        if (name < ends_.size()) ends_[name] = std::max(ends_[name], clock_ + ticks);
    }
    void reset();
    bool isTrue(size_t name) const { return name < ends_.size() && ends_[name] > clock_; }

    /// The progress of one pattern.
    struct Attempt {
        static constexpr uint32_t noStep = UINT32_MAX;

        uint32_t step = 0;
        /// The step whose charge, or whose return to the centre, has been seen.
        uint32_t readyStep = noStep;
        int32_t time = 0;
        /// A bit for each hold that was pressed during this attempt.
        uint32_t newHolds = 0;

        bool operator==(const Attempt&) const = default;
    };

    auto fields() const { return std::tie(commands_, patterns_, ends_, clock_); }

private:
    struct TrackedPattern {
        uint32_t index;
        Attempt attempt = {};
    };

    /// Adds the patterns that can begin with one of these keys.
    void track(Keys changes);
    /// False if it has not begun, and none of its first keys has changed.
    bool isAwake(const TrackedPattern& tracked, Keys changes) const;
    void dropIdle();

    const Commands* commands_ = nullptr;
    /// Those that have begun, or can begin in any tick, by their indexes. A real character has hundreds of others.
    std::vector<TrackedPattern> patterns_;
    /// For each command's name, this is the tick until which it is true.
    std::vector<int64_t> ends_;

    int64_t clock_ = 0;
};

} // namespace kiln::mtl::engine

#pragma once

#include "lang/mtl/engine/setup/commands.h"

namespace kiln::mtl::engine {

/// Remembers for how long each key has been down or up.
class Keyboard {
public:
    /// Begins a tick in which exactly these keys are down.
    void press(Keys held);

    /// Returns the number of ticks that the key has been down, or minus the number that it has been up.
    int32_t age(Key key) const { return ages_[key]; }
    bool isDown(Key key) const { return ages_[key] > 0; }
    Keys held() const { return held_; }
    /// Returns the keys that went down or up in this tick.
    Keys changes() const { return changes_; }

    bool matches(const CommandKey& wanted) const;
    /// Returns whether a key has changed that the step does not name, which breaks a step with `>`.
    bool hasStrayKey(const Step& step) const;

private:
    using Ages = std::array<int32_t, keyLetters.size()>;

    /// Returns for how many ticks the key has been as the command wants it. It is not now unless this is positive.
    int32_t ageOf(const CommandKey& wanted) const;
    int32_t chargeOf(const CommandKey& wanted) const;
    int32_t timeSinceChange(Keys keys) const;

    Ages ages_{};
    Ages lastAges_{};
    Keys held_ = 0;
    Keys changes_ = 0;
};

} // namespace kiln::mtl::engine

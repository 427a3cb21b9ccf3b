#pragma once

#include "lang/mtl/engine/state/keyboard.h"

namespace kiln::mtl::engine {

/// Follows a keyboard through one character's commands. It keeps only the steps and commands that are under way.
class CommandMatcher {
public:
    struct Conditions {
        /// A computer's commands never run out of time.
        bool isComputer = false;
        /// The computer's helpers of a character for MUGEN match only held keys.
        bool matchesOnlyHeldKeys = false;
        bool isInHitPause = false;
        bool isAtPauseEnd = false;
        /// A command that is completed now stays true this much longer.
        int32_t extraTime = 0;
    };

    void advance(const Commands& commands, const Keyboard& keyboard, const Conditions& conditions);
    /// Makes a command true from this tick on, whatever the keys are.
    void enter(const Commands& commands, size_t name, int32_t ticks = 1);

    bool isTrue(size_t name) const {
        return anyOf(buffered_, [&](const Buffered& each) { return each.name == name; });
    }

    auto fields() const { return std::tie(marks_, buffered_); }

    /// A step that has been matched. Attempts at one pattern may overlap, so it may have several marks.
    struct Mark {
        uint32_t pattern;
        uint32_t step;
        int32_t age;
        /// This counts the ticks since the pattern's first step was last matched.
        int32_t patternTime;
    };

private:
    static constexpr uint32_t noPattern = UINT32_MAX;

    /// A command that is true.
    struct Buffered {
        uint32_t pattern;
        uint32_t name;
        int32_t ticksLeft;
    };

    void buffer(uint32_t pattern, size_t name, int32_t ticks);

    /// The marks are sorted by pattern.
    std::vector<Mark> marks_;
    std::vector<Buffered> buffered_;
};

} // namespace kiln::mtl::engine

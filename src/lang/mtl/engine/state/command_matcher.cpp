#include "lang/mtl/engine/state/command_matcher.h"

#include "support/arithmetic.h"
#include "support/short_list.h"

namespace kiln::mtl::engine {
namespace {

using Mark = CommandMatcher::Mark;
using Marks = ShortList<Mark, 64>;

bool matches(const Keyboard& keyboard, const Step& step) {
    const auto isMatched = [&](const CommandKey& key) { return keyboard.matches(key); };
    return step.isChoice ? anyOf(step.commandKeys, isMatched) : allOf(step.commandKeys, isMatched);
}

/// One tick of one pattern.
class PatternMatcher {
public:
    /// Marks that are older than the pattern's `steptime` are dropped.
    PatternMatcher(const Pattern& pattern, std::span<const Mark> marks) : pattern_(pattern) {
        for (size_t step = 0; step < pattern.steps.size(); ++step) ages_.push_back(unmarked);
        for (const Mark& mark : marks)
            if (pattern.stepTime <= 0 || mark.age < pattern.stepTime) {
                ages_[mark.step] = mark.age + 1;
                time_ = mark.patternTime + 1;
            }
    }

    /// Returns whether the last step was matched.
    bool advance(const Keyboard& keyboard, const CommandMatcher::Conditions& conditions) {
        for (const uint32_t index : pattern_.order) {
            if (index > 0 && ages_[index - 1] == unmarked) continue;
            const Step& step = pattern_.steps[index];
            if (conditions.matchesOnlyHeldKeys && !step.hasHeldKey()) return false;
            const bool isBroken = step.isStrict && index > 0 && ages_[index] == unmarked && keyboard.hasStrayKey(step);
            if (!isBroken && !matches(keyboard, step)) continue;
            if (!isBroken) ages_[index] = 0;
            if (index > 0)
                ages_[index - 1] = unmarked;
            else
                time_ = 0;
        }
        return ages_.back() != unmarked;
    }

    bool isOutOfTime() const { return time_ >= pattern_.time; }

    void keepMarks(uint32_t pattern, Marks& marks) const {
        for (uint32_t step = 0; step < ages_.size(); ++step)
            if (ages_[step] != unmarked) marks.push_back({pattern, step, ages_[step], time_});
    }

private:
    static constexpr int32_t unmarked = -1;

    const Pattern& pattern_;
    ShortList<int32_t, 16> ages_;
    int32_t time_ = 0;
};

} // namespace

void CommandMatcher::buffer(uint32_t pattern, size_t name, int32_t ticks) {
    for (Buffered& each : buffered_)
        if (each.pattern == pattern && each.name == name) {
            each.ticksLeft = std::max(each.ticksLeft, ticks);
            return;
        }
    if (ticks > 0) buffered_.push_back({pattern, static_cast<uint32_t>(name), ticks});
}

void CommandMatcher::enter(const Commands& commands, size_t name, int32_t ticks) {
    std::erase_if(buffered_, [&](const Buffered& each) { return each.name == name; });
    buffer(name < commands.firstPatterns.size() ? static_cast<uint32_t>(commands.firstPatterns[name]) : noPattern, name,
           ticks);
}

void CommandMatcher::advance(const Commands& commands, const Keyboard& keyboard, const Conditions& conditions) {
    for (Buffered& each : buffered_) {
        const Pattern* pattern = each.pattern == noPattern ? nullptr : &commands.patterns[each.pattern];
        const bool isFrozen = pattern && ((conditions.isInHitPause && pattern->buffersInHitPause) ||
                                          (conditions.isAtPauseEnd && pattern->buffersAtPauseEnd));
        if (!isFrozen) --each.ticksLeft;
    }
    std::erase_if(buffered_, [](const Buffered& each) { return each.ticksLeft <= 0; });

    Marks kept;
    ShortList<size_t, 8> completedNames;
    const Mark* unread = marks_.data();
    const Mark* const end = unread + marks_.size();
    const auto advancePattern = [&](uint32_t index) {
        const Pattern& pattern = commands.patterns[index];
        const Mark* const first = unread;
        while (unread != end && unread->pattern == index) ++unread;
        if (first == unread && !matches(keyboard, pattern.steps[0])) return;
        // A computer's marks never run out, and most of them wait for a key to change.
        if (conditions.isComputer && keyboard.changes() == 0 && pattern.stepTime <= 0 && !pattern.hasHeldKey) {
            for (const Mark& mark : std::span<const Mark>(first, unread))
                kept.push_back({index, mark.step, mark.age + 1, mark.patternTime + 1});
            return;
        }
        PatternMatcher matcher(pattern, {first, unread});
        if (matcher.advance(keyboard, conditions)) {
            const bool lastsLonger = pattern.buffersInHitPause && pattern.buffersAtPauseEnd;
            buffer(index, pattern.name, applyInt32('+', pattern.bufferTime, lastsLonger ? conditions.extraTime : 0));
            completedNames.push_back(pattern.name);
        } else if (conditions.isComputer || !matcher.isOutOfTime()) {
            matcher.keepMarks(index, kept);
        }
    };
    // Only the patterns that have marks, or whose first step may match, need to be looked at.
    const Keys active = keyboard.held() | keyboard.changes();
    const auto consider = [&](uint32_t index) {
        if ((commands.patterns[index].starters & active) == 0) return;
        while (unread != end && unread->pattern < index) advancePattern(unread->pattern);
        advancePattern(index);
    };
    if (keyboard.changes() == 0)
        for (const uint32_t index : commands.heldPatterns) consider(index);
    else
        for (uint32_t index = 0; index < commands.patterns.size(); ++index) consider(index);
    while (unread != end) advancePattern(unread->pattern);

    marks_.clear();
    for (const Mark& mark : kept) {
        const Pattern& pattern = commands.patterns[mark.pattern];
        if (!pattern.sharesBuffer || !contains(completedNames, pattern.name)) marks_.push_back(mark);
    }
}

} // namespace kiln::mtl::engine

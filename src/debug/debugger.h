#pragma once

#include "debug/breakpoints.h"
#include "sim/filter.h"

namespace kiln {

enum class Motion { toEntry, run, stepIn, stepOver, stepOut, nextFrame, stepBack, runBack };

struct Stop {
    enum class Reason { entry, step, breakpoint, routine, change, fault, pause, end };

    Reason reason = Reason::entry;
    Moment moment = {};
    int frame = 0;
    uint64_t thread = 0;
    /// How many of its site's levels the thread shows: a step stops at a call before it goes into what that expands to.
    size_t levels = SIZE_MAX;
    std::string description = {};
    std::vector<int> breakpoints = {};
};

/// Moves a run forwards and backwards. It works in slices, so that its owner can listen meanwhile.
class Debugger final : private EventSink {
public:
    /// `breakpoints` must outlive it. `tell` takes warnings, and the events that a step passes.
    Debugger(const Simulation& start, const RunOptions& options, Breakpoints& breakpoints,
             std::function<void(const std::string&)> tell);

    bool stopsAtFaults = true;

    /// Starts a motion while the debugger stands still. Thread 0 is the one that has stopped. Throws `DebugError` if
    /// there is no such thread.
    void begin(Motion motion, uint64_t thread = 0);
    /// Goes to before the first step, and forgets the user's changes.
    void restart() {
        stop_ = {};
        diagnosticsTold_ = 0;
        timeline_.forgetEdits();
    }
    /// Stands before a step, without a look at what lies between. It must not be moving.
    void moveTo(uint64_t step) {
        stopBetweenSteps(Stop::Reason::step, step);
        stop_ = *std::exchange(found_, std::nullopt);
    }
    int frameUnderWay() const { return cursor_ ? cursor_->simulation.frame() : stop_.frame; }
    bool isMoving() const { return motion_.has_value(); }
    /// True once it has stopped.
    bool work();
    void pause() { isPausing_ = isMoving(); }
    /// Call this when breakpoints change during a motion.
    void rearm();

    const Stop& stop() const { return stop_; }
    bool hasFailed() const { return hasFailed_; }
    Timeline& timeline() { return timeline_; }
    /// This works during a motion too.
    std::vector<Thread> threads();

private:
    /// The place where a step began.
    struct Start {
        uint64_t thread = 0;
        size_t depth = 0;
        size_t levels = 0;
        /// The site that a thread waits at, which it has yet to arrive at. 0 if it has.
        uint32_t awaited = 0;
        bool hasSource = false;
    };

    void take(const TraceEvent& event, const Location& source) override;
    bool isBackward() const { return *motion_ >= Motion::stepBack; }
    bool endsStep(const SiteVisit& arrival, Inspector& inspector);
    void arrive(const SiteVisit& arrival, Inspector& inspector);
    void advance();
    void endFrame();
    void endRun(uint32_t stopCount);
    void searchBack();
    void stopBetweenSteps(Stop::Reason reason, uint64_t step, std::string description = {});

    Timeline timeline_;
    Breakpoints& breakpoints_;
    std::function<void(const std::string&)> tell_;
    int lastFrame_;
    EventFilter filter_;
    bool tellsWhileRunning_;

    Stop stop_;
    bool hasFailed_ = false;
    size_t diagnosticsTold_ = 0;

    std::optional<Motion> motion_;
    bool isPausing_ = false;
    Start start_;
    Timeline::Observer observer_;
    std::optional<Timeline::Cursor> cursor_;
    /// The moment that it left has been passed, so what happens is news.
    bool isUnderWay_ = false;
    /// Backwards: the moments from here on have been searched.
    Moment searched_;
    uint64_t searchedFrom_ = 0;
    std::optional<Moment> firstSeen_;
    std::optional<Stop> found_;
};

} // namespace kiln

#include "debug/debugger.h"

#include "support/searching.h"

namespace kiln {
namespace {

Stop::Reason reasonOf(Breakpoint::Kind kind) {
    if (kind == Breakpoint::Kind::line) return Stop::Reason::breakpoint;
    return kind == Breakpoint::Kind::routine ? Stop::Reason::routine : Stop::Reason::change;
}

} // namespace

Debugger::Debugger(const Simulation& start, const RunOptions& options, Breakpoints& breakpoints,
                   std::function<void(const std::string&)> tell)
    : timeline_(start), breakpoints_(breakpoints), tell_(std::move(tell)), lastFrame_(options.frames), filter_(options),
      tellsWhileRunning_(!options.only.empty()) {
    breakpoints.bind(timeline_.sites());
    observer_.arrive = [this](const SiteVisit& arrival, Inspector& inspector) { arrive(arrival, inspector); };
}

std::vector<Thread> Debugger::threads() {
    std::vector<Thread> list;
    const Timeline::Inspection inspection = [&](Inspector& inspector) { list = inspector.threads(); };
    if (cursor_)
        Timeline::inspect(*cursor_, inspection);
    else
        timeline_.visit(stop_.moment, inspection);
    return list;
}

void Debugger::begin(Motion motion, uint64_t thread) {
    start_ = {thread == 0 ? stop_.thread : thread};
    const bool isStep = motion == Motion::stepBack || (motion >= Motion::stepIn && motion <= Motion::stepOut);
    std::vector<uint32_t> stack;
    const std::optional<SiteVisit> here = timeline_.visit(stop_.moment, [&](Inspector& inspector) {
        stack = inspector.stackOf(start_.thread);
        breakpoints_.prime(inspector);
    });
    if (isStep && stack.empty() && start_.thread != stop_.thread) throw DebugError{"there is no such thread"};
    found_.reset();
    if (stack.empty()) {
        start_.thread = 0;
    } else {
        const Site& site = timeline_.sites().all[stack.back()];
        const bool hasArrived = here && here->thread == start_.thread;
        start_.depth = stack.size();
        start_.levels = std::min(hasArrived ? stop_.levels : SIZE_MAX, site.levels.size());
        start_.awaited = hasArrived ? 0 : stack.back();
        start_.hasSource = site.levels[0].line > 0;
        if (motion == Motion::stepIn && start_.levels < site.levels.size())
            found_ = Stop{Stop::Reason::step, stop_.moment, stop_.frame, stop_.thread, start_.levels + 1};
    }
    motion_ = motion;
    isPausing_ = false;
    isUnderWay_ = stop_.moment.stop == 0;
    searched_ = stop_.moment;
    searchedFrom_ = stop_.moment.step;
    if (!isBackward()) cursor_.emplace(timeline_.cursorAt(stop_.moment.step));
    rearm();
}

void Debugger::rearm() {
    if (!motion_) return;
    observer_.armed = breakpoints_.armed();
    const bool needsAll =
        isPausing_ || (*motion_ != Motion::run && *motion_ != Motion::runBack && *motion_ != Motion::nextFrame);
    if (needsAll) std::fill(observer_.armed.begin(), observer_.armed.end(), 1);
}

void Debugger::take(const TraceEvent& event, const Location&) {
    if (!isUnderWay_ || found_ || !filter_.keeps(event)) return;
    Trace trace;
    trace.events = {event};
    tell_(renderText(trace));
}

bool Debugger::endsStep(const SiteVisit& arrival, Inspector& inspector) {
    const Site& site = timeline_.sites().all[arrival.site];
    if (arrival.phase == Probe::Phase::fires) return false;
    if (*motion_ == Motion::toEntry) return true;
    if (*motion_ == Motion::run || *motion_ == Motion::runBack || *motion_ == Motion::nextFrame) return false;
    if (start_.thread == 0) return true;
    if (arrival.thread != start_.thread || (start_.hasSource && site.levels[0].line == 0)) return false;
    if (!isBackward() && std::exchange(start_.awaited, 0) == arrival.site) return false;
    const size_t depth = inspector.stackOf(arrival.thread).size();
    if (*motion_ == Motion::stepIn || depth != start_.depth) return *motion_ == Motion::stepIn || depth < start_.depth;
    if (*motion_ != Motion::stepOut) return site.firstOpened < start_.levels;
    // There is no caller to go out to, but the rest of the frame.
    return depth == 1 && start_.levels == 1 ? arrival.frame > stop_.frame : site.firstOpened + 1 < start_.levels;
}

void Debugger::arrive(const SiteVisit& arrival, Inspector& inspector) {
    if (isBackward() ? !(arrival.moment < searched_) : found_ || !(stop_.moment < arrival.moment)) {
        isUnderWay_ = isUnderWay_ || arrival.moment == stop_.moment;
        return;
    }
    if (!firstSeen_) firstSeen_ = arrival.moment;
    const size_t levels = timeline_.sites().all[arrival.site].firstOpened + 1;
    const auto stopHere = [&](Stop::Reason reason) {
        found_ = Stop{reason, arrival.moment, arrival.frame, arrival.thread, levels};
    };
    const bool isEntry = *motion_ == Motion::toEntry;
    std::optional<Breakpoints::Hit> hit =
        isEntry || *motion_ == Motion::stepBack ? std::nullopt : breakpoints_.check(arrival, inspector, !isBackward());
    if (hit)
        found_ = Stop{reasonOf(hit->kind),         arrival.moment,     arrival.frame, arrival.thread, hit->levels,
                      std::move(hit->description), std::move(hit->ids)};
    else if (endsStep(arrival, inspector))
        stopHere(isEntry ? Stop::Reason::entry : Stop::Reason::step);
    else if (isPausing_ && !isBackward() && arrival.phase != Probe::Phase::fires)
        stopHere(Stop::Reason::pause);
}

void Debugger::stopBetweenSteps(Stop::Reason reason, uint64_t step, std::string description) {
    found_ = Stop{reason, {step}, timeline_.cursorAt(step).simulation.frame(), 0, SIZE_MAX, std::move(description)};
    timeline_.visit({step}, [&](Inspector& inspector) {
        const std::vector<Thread> all = inspector.threads();
        auto chosen = findIf(all, &Thread::isNext);
        if (chosen == all.end()) chosen = findIf(all, [&](const Thread& thread) { return thread.id == stop_.thread; });
        if (!all.empty()) found_->thread = (chosen == all.end() ? all[0] : *chosen).id;
    });
}

void Debugger::endFrame() {
    if (isPausing_ || *motion_ == Motion::nextFrame)
        return stopBetweenSteps(isPausing_ ? Stop::Reason::pause : Stop::Reason::step, cursor_->step);
    // A step of a thread that has ended goes on to whichever is next.
    if (*motion_ != Motion::run && start_.thread != 0)
        Timeline::inspect(*cursor_, [&](Inspector& inspector) {
            if (inspector.stackOf(start_.thread).empty()) start_.thread = 0;
        });
}

/// A fault stops before the action that has it, so that the world can be looked at, and changed.
void Debugger::endRun(uint32_t stopCount) {
    const Simulation& simulation = cursor_->simulation;
    const std::vector<Diagnostic>& diagnostics = simulation.diagnostics();
    hasFailed_ = !diagnostics.empty() && diagnostics.back().severity == Severity::error;
    const Moment last{cursor_->step - 1, stopCount};
    if (hasFailed_ && stopsAtFaults &&
        (stop_.moment < last || (stop_.moment == last && stop_.reason != Stop::Reason::fault))) {
        stopBetweenSteps(Stop::Reason::fault, last.step, diagnostics.back().message);
        found_->moment = last;
        diagnosticsTold_ = std::min(diagnosticsTold_, diagnostics.size() - 1);
        if (const std::optional<SiteVisit> arrival = timeline_.visit(last, [](Inspector&) {}))
            found_->thread = arrival->thread;
        return;
    }
    stopBetweenSteps(Stop::Reason::end, cursor_->step,
                     simulation.ending().empty() ? "the last frame" : simulation.ending());
}

void Debugger::advance() {
    Timeline::Cursor& cursor = *cursor_;
    const Simulation& simulation = cursor.simulation;
    EventSink* const sink = !filter_.hidesAll() && (tellsWhileRunning_ || *motion_ != Motion::run) ? this : nullptr;
    constexpr int stepsInASlice = 2000;
    constexpr int mostFramesInASlice = 20;
    const int firstFrame = simulation.frame();
    for (int steps = 0, frame = firstFrame; steps < stepsInASlice && frame - firstFrame < mostFramesInASlice && !found_;
         ++steps) {
        if (frame >= lastFrame_ || !simulation.ending().empty()) return endRun(0);
        const uint32_t stopCount = timeline_.advance(cursor, &observer_, sink, isUnderWay_ ? 0 : stop_.moment.stop);
        if (found_) return;
        if (!simulation.ending().empty()) return endRun(stopCount);
        if (frame == simulation.frame()) continue;
        frame = simulation.frame();
        endFrame();
    }
}

/// Plays the stretch before what has been searched, and keeps the last stop in it.
void Debugger::searchBack() {
    if (isPausing_) return stopBetweenSteps(Stop::Reason::pause, searchedFrom_);
    if (searched_ == Moment()) {
        stop_ = {};
        return begin(Motion::toEntry);
    }
    // Most steps back stay in their step.
    const bool isFirstTry = searched_ == stop_.moment && searched_.stop > 1 && *motion_ == Motion::stepBack;
    if (!isFirstTry) searchedFrom_ = timeline_.snapshotBefore(searchedFrom_);
    Timeline::Cursor cursor = timeline_.cursorAt(searchedFrom_);
    Timeline::inspect(cursor, [&](Inspector& inspector) { breakpoints_.prime(inspector); });
    firstSeen_.reset();
    while (Moment{cursor.step} < searched_) timeline_.advance(cursor, &observer_);
    // A change shows at the stop after it, so the next stretch takes in this one's first.
    const bool overlaps = firstSeen_ && searchedFrom_ > 0 && *motion_ == Motion::runBack;
    searched_ = overlaps ? Moment{firstSeen_->step, firstSeen_->stop + 1} : Moment{searchedFrom_};
}

bool Debugger::work() {
    if (isPausing_) rearm();
    if (!found_) isBackward() ? searchBack() : advance();
    if (cursor_ && cursor_->simulation.diagnostics().size() > diagnosticsTold_) {
        const std::vector<Diagnostic>& all = cursor_->simulation.diagnostics();
        const auto told = static_cast<ptrdiff_t>(std::exchange(diagnosticsTold_, all.size()));
        tell_(renderText(std::vector<Diagnostic>(all.begin() + told, all.end())));
    }
    if (!found_) return false;
    stop_ = *std::exchange(found_, std::nullopt);
    motion_.reset();
    cursor_.reset();
    return true;
}

} // namespace kiln

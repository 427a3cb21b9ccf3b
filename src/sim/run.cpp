#include "sim/run.h"

#include "sim/filter.h"
#include "sim/world.h"
#include "support/paths.h"

namespace kiln {
namespace {

/// Passes on the events that the options keep, each with its place if they want that.
class FilteredSink final : public EventSink {
public:
    FilteredSink(const RunOptions& options, EventSink& next)
        : filter(options), next_(next), keepsPlaces_(options.places) {}

    void take(const TraceEvent& event, const Location& source) override {
        if (!filter.keeps(event)) return;
        if (!keepsPlaces_ || source.line == 0) return next_.take(event, source);
        placed_ = event;
        placed_.file = fileNameOf(source.path);
        placed_.line = source.line;
        next_.take(placed_, source);
    }

    EventFilter filter;

private:
    EventSink& next_;
    bool keepsPlaces_;
    /// Kept, so that its strings keep their memory.
    TraceEvent placed_;
};

} // namespace

void EventRecorder::take(const TraceEvent& event, const Location& source) {
    textSize_ += event.text.size() + event.actor.size();
    if (events.size() == limits::traceEvents.most) exceedAt(limits::traceEvents, source);
    if (textSize_ > limits::outputSize.most) exceedAt(limits::outputSize, source);
    events.push_back(event);
}

void TextRecorder::take(const TraceEvent& event, const Location& source) {
    if (text.size() > limits::outputSize.most) exceedAt(limits::outputSize, source);
    text += renderText(event);
}

void conclude(Session& session, const Simulation& simulation) {
    std::vector<Diagnostic> diagnostics = simulation.diagnostics();
    session.result.trace = simulation.summary(diagnostics);
    for (const Diagnostic& diagnostic : diagnostics) session.diagnostics.adopt(diagnostic);
}

void checkFrames(Session& session) {
    const RunOptions& options = session.options.run;
    session.enforce(limits::frames, static_cast<size_t>(std::max(options.frames, 0)), {});
    for (const RunOptions::Input& input : options.inputs)
        if (input.frame >= options.frames)
            session.report(say::idleInput, {}, input.name, formatted("the run ends before frame {}", input.frame));
}

void runToEnd(Session& session, Simulation simulation, RunObserver& observer) {
    FilteredSink filtered(session.options.run, observer);
    EventSink* sink = filtered.filter.hidesAll() ? nullptr : &filtered;
    observer.begin(simulation);
    for (bool goesOn = true; goesOn && simulation.frame() < session.options.run.frames;) {
        const int frame = simulation.frame();
        goesOn = simulation.stepFrame(sink);
        // A fault leaves its frame unfinished.
        if (simulation.frame() > frame) observer.endFrame(simulation);
    }
    conclude(session, simulation);
    for (const Diagnostic& warning : filtered.filter.idlePatterns()) session.diagnostics.adopt(warning);
}

} // namespace kiln

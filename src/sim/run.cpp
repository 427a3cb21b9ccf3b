#include "sim/run.h"

#include "sim/filter.h"
#include "sim/world.h"
#include "support/paths.h"

namespace kiln {
namespace {

class TraceRecorder final : public EventSink {
public:
    explicit TraceRecorder(const RunOptions& options) : filter(options), keepsPlaces_(options.places) {}

    void take(const TraceEvent& event, const Location& source) override {
        if (!filter.keeps(event)) return;
        textSize_ += event.text.size() + event.actor.size();
        if (events.size() == limits::traceEvents.most) exceedAt(limits::traceEvents, source);
        if (textSize_ > limits::expandedText.most) exceedAt(limits::expandedText, source);
        events.push_back(event);
        if (!keepsPlaces_ || source.line == 0) return;
        events.back().file = fileNameOf(source.path);
        events.back().line = source.line;
    }

    EventFilter filter;
    std::vector<TraceEvent> events;

private:
    bool keepsPlaces_;
    size_t textSize_ = 0;
};

} // namespace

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

void runToEnd(Session& session, Simulation simulation) {
    TraceRecorder recorder(session.options.run);
    EventSink* sink = recorder.filter.hidesAll() ? nullptr : &recorder;
    while (simulation.frame() < session.options.run.frames && simulation.stepFrame(sink)) {
    }
    conclude(session, simulation);
    for (const Diagnostic& warning : recorder.filter.idlePatterns()) session.diagnostics.adopt(warning);
    session.result.trace.events = std::move(recorder.events);
}

void concludeRun(const Simulation& simulation, const Options& options, Result& result) {
    const MemoryFileSystem noFiles;
    Session session(noFiles, options);
    conclude(session, simulation);
    session.diagnostics.promoteWarnings();
    for (Diagnostic& diagnostic : session.result.diagnostics) result.diagnostics.push_back(std::move(diagnostic));
}

} // namespace kiln

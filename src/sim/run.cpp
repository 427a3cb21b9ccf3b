#include "sim/run.h"

#include "sim/world.h"
#include "support/paths.h"

namespace kiln {
namespace {

class TraceRecorder final : public EventSink {
public:
    explicit TraceRecorder(bool keepsPlaces) : keepsPlaces_(keepsPlaces) {}

    void take(const TraceEvent& event, const Location& source) override {
        textSize_ += event.text.size() + event.actor.size();
        if (events.size() == limits::traceEvents.most) exceedAt(limits::traceEvents, source);
        if (textSize_ > limits::expandedText.most) exceedAt(limits::expandedText, source);
        events.push_back(event);
        if (!keepsPlaces_ || source.line == 0) return;
        events.back().file = fileNameOf(source.path);
        events.back().line = source.line;
    }

    std::vector<TraceEvent> events;

private:
    bool keepsPlaces_;
    size_t textSize_ = 0;
};

void conclude(Session& session, const Simulation& simulation) {
    std::vector<Diagnostic> diagnostics = simulation.diagnostics();
    session.result.trace = simulation.summary(diagnostics);
    for (const Diagnostic& diagnostic : diagnostics) session.diagnostics.adopt(diagnostic);
}

} // namespace

void checkFrames(Session& session) {
    const RunOptions& options = session.options.run;
    session.enforce(limits::frames, static_cast<size_t>(std::max(options.frames, 0)), {});
    for (const RunOptions::Input& input : options.inputs)
        if (input.frame >= options.frames)
            session.report(say::idleInput, {}, input.name, formatted("the run ends before frame {}", input.frame));
}

void runToEnd(Session& session, Simulation simulation) {
    TraceRecorder recorder(session.options.run.places);
    while (simulation.frame() < session.options.run.frames && simulation.stepFrame(&recorder)) {
    }
    conclude(session, simulation);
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

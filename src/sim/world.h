#pragma once

#include "kiln/simulation.h"
#include "sim/environment.h"
#include "sim/probe.h"

#include <deque>

namespace kiln {

/// A world throws this during a step, to end the simulation.
struct Fault {
    Diagnostic diagnostic;
};

[[noreturn]] inline void exceedAt(const Limit& limit, const Location& location) {
    throw Fault{diagnosticOf(say::limitExceeded, location, limit.name, limit.most, limit.unit)};
}

/// What a world is lent for one step.
struct StepContext {
    Environment& environment;
    /// The inputs that are still to come, sorted by frame.
    std::deque<RunOptions::Input>& inputs;
    std::vector<Diagnostic>& warnings;
    EventSink* sink;
    Probe* probe = nullptr;

    void charge(const Location& location, size_t steps = 1) const {
        if (!environment.affords(steps)) exceedAt(limits::simulation, location);
    }
    void emit(TraceEvent::Kind kind, std::string_view actor, const Location& location, std::string_view name,
              std::vector<std::string> arguments = {}, std::string text = {}) const {
        if (kind == TraceEvent::Kind::recorded) environment.noteRecorded(name);
        if (sink)
            sink->take(eventOf(environment.frame, kind, actor, name, std::move(arguments), std::move(text)), location);
    }
};

/// All that changes while one language's program runs. It may point into its program, but never into itself.
class World {
public:
    enum class Progress { withinFrame, frameDone, nothingLeft };

    virtual ~World() = default;
    virtual std::unique_ptr<World> clone() const = 0;
    /// Starts a frame, or carries out one action.
    virtual Progress step(const StepContext& context) = 0;
    /// The ending of a run that has nothing left to do.
    virtual std::string_view naturalEnd() const = 0;

    virtual std::vector<Thread> threads() const = 0;
    virtual std::vector<Variable> globals() const = 0;
    virtual Scene scene() const = 0;
    virtual std::string_view columns() const { return {}; }
    virtual void appendRows(std::string&) const {}
    virtual std::vector<LineProfile> profile() const { return {}; }

    /// The places where a debugger can stop. There are none unless the world was loaded for one.
    virtual const Sites& sites() const = 0;
    /// Lets a debugger look at the world between two steps.
    virtual void inspect(const StepContext& context, const std::function<void(Inspector&)>& inspection) = 0;
    /// Roughly the bytes of a copy, where those can be many.
    virtual size_t weight() const { return 0; }
};

} // namespace kiln

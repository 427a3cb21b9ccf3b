#pragma once

#include "compilation/session.h"
#include "sim/environment.h"

namespace kiln {

/// For a simulator that runs to its end in one call, and is no `World`: it writes the trace into the session.
class Tracer : public Environment {
public:
    /// Without `keepsEvents`, only the summary is kept.
    explicit Tracer(Session& session, bool keepsEvents = true);

    const RunOptions& options;
    const bool tracing;

    int frameCount() const { return options.frames; }
    void step(Span span, size_t steps = 1) {
        if (!affords(steps)) session_.diagnostics.exceed(limits::simulation, span);
    }

    void add(TraceEvent::Kind kind, std::string_view actor, Span span, std::string_view name,
             std::vector<std::string> arguments = {}, std::string text = {});
    void flow(std::string_view actor, Span span, std::string_view name, std::string text) {
        add(TraceEvent::Kind::flow, actor, span, name, {}, std::move(text));
    }

    /// A setting as a number, where `true` and `false` are 1 and 0.
    std::optional<double> numberSetting(std::string_view name);

    /// Completes the trace. `run` returns why it stopped before the last frame, or nothing.
    template <class Run> void conduct(const Run& run) {
        try {
            const std::string ending = run();
            finish(ending.empty() ? "the last frame" : ending, !ending.empty());
        } catch (...) {
            finish("an error", true);
            throw;
        }
    }

private:
    void finish(std::string_view ending, bool midFrame);

    Session& session_;
    size_t textSize_ = 0;
};

} // namespace kiln

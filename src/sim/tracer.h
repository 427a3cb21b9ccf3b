#pragma once

#include "compilation/session.h"

#include <random>

namespace kiln {

/// What the simulators share: the clock, the trace, the user's settings, chance, and the bound on work.
class Tracer {
public:
    /// Without `keepsEvents`, only the summary is kept.
    explicit Tracer(Session& session, bool keepsEvents = true);

    const RunOptions& options;
    const bool tracing;
    int frame = 0;

    int frameCount() const { return options.frames; }
    void step(Span span, size_t steps = 1) { session_.enforce(limits::simulation, steps_ += steps, span); }

    /// The event's text is `name(arguments)`, or `name = argument` for a `set`, unless `text` is given.
    void add(TraceEvent::Kind kind, std::string_view actor, Span span, std::string_view name,
             std::vector<std::string> arguments = {}, std::string text = {});
    void flow(std::string_view actor, Span span, std::string_view name, std::string text) {
        add(TraceEvent::Kind::flow, actor, span, name, {}, std::move(text));
    }

    /// The value of a setting. Names ignore letter case and spaces.
    std::optional<std::string_view> setting(std::string_view name);
    /// The same as a number, where `true` and `false` are 1 and 0.
    std::optional<double> numberSetting(std::string_view name);
    void assume(std::string_view name, std::string_view value);

    /// From 0 up to, but not including, 1. The same for one seed on every machine.
    double random() { return static_cast<double>(chance_()) / 4294967296.0; }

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

    struct Setting {
        std::string_view name;
        std::string_view value;
        bool used = false;
    };

    Session& session_;
    std::mt19937 chance_;
    std::map<std::string, Setting> settings_;
    std::set<std::string, std::less<>> recorded_;
    std::map<std::string, std::string, std::less<>> assumed_;
    bool assumedMore_ = false;
    size_t steps_ = 0;
    size_t textSize_ = 0;
};

/// In double quotes, with quotes, backslashes, control characters and stray bytes escaped.
std::string quotedText(std::string_view text);

} // namespace kiln

#include "sim/tracer.h"

#include "sim/run.h"
#include "support/paths.h"

namespace kiln {

Tracer::Tracer(Session& session, bool keepsEvents)
    : Environment(session.options.run), options(session.options.run), tracing(keepsEvents), session_(session) {
    checkFrames(session);
}

void Tracer::add(TraceEvent::Kind kind, std::string_view actor, Span span, std::string_view name,
                 std::vector<std::string> arguments, std::string text) {
    if (kind == TraceEvent::Kind::recorded) noteRecorded(name);
    if (!tracing) return;
    TraceEvent event = eventOf(frame, kind, actor, name, std::move(arguments), std::move(text));
    std::vector<TraceEvent>& events = session_.result.trace.events;
    textSize_ += event.text.size() + actor.size();
    session_.enforce(limits::traceEvents, events.size() + 1, span);
    session_.enforce(limits::expandedText, textSize_, span);
    if (options.places && span && !session_.sources.text(span.source).empty()) {
        event.file = fileNameOf(session_.sources.path(span.source));
        event.line = session_.sources.line(span);
    }
    events.push_back(std::move(event));
}

std::optional<double> Tracer::numberSetting(std::string_view name) {
    const std::optional<std::string_view> text = setting(name);
    if (!text) return std::nullopt;
    const std::optional<double> number = *text == "true" ? 1 : *text == "false" ? 0 : parseDouble(*text);
    if (!number) session_.fail(say::typeMismatch, {}, formatted("the setting {}", name), "a number", quotedText(*text));
    return number;
}

void Tracer::finish(std::string_view ending, bool midFrame) {
    Trace& trace = session_.result.trace;
    trace.frames = frame + (midFrame ? 1 : 0);
    trace.ending = ending;
    summarise(trace);
    if (const auto warning = omittedAssumptions(); warning && tracing) session_.diagnostics.adopt(*warning);
    if (session_.failed()) return;
    for (const Diagnostic& warning : unusedSettings()) session_.diagnostics.adopt(warning);
}

} // namespace kiln

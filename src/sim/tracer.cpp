#include "sim/tracer.h"

#include "support/paths.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln {
namespace {

constexpr size_t mostAssumptionsListed = 100;

std::string settingKey(std::string_view name) {
    std::string key = lowerCased(name);
    std::erase_if(key, isSpace);
    return key;
}

} // namespace

Tracer::Tracer(Session& session, bool keepsEvents)
    : options(session.options.run), tracing(keepsEvents), session_(session), chance_(options.seed) {
    session.enforce(limits::frames, static_cast<size_t>(std::max(options.frames, 0)), {});
    for (const auto& [name, value] : options.settings) settings_[settingKey(name)] = {name, trim(value)};
    for (const RunOptions::Input& input : options.inputs)
        if (input.frame >= options.frames)
            session.report(say::idleInput, {}, input.name, formatted("the run ends before frame {}", input.frame));
}

void Tracer::add(TraceEvent::Kind kind, std::string_view actor, Span span, std::string_view name,
                 std::vector<std::string> arguments, std::string text) {
    if (kind == TraceEvent::Kind::recorded) recorded_.emplace(name);
    if (!tracing) return;
    if (text.empty())
        text = kind == TraceEvent::Kind::set ? formatted("{} = {}", name, arguments.at(0))
                                             : formatted("{}({})", name, join(arguments, ", "));
    std::vector<TraceEvent>& events = session_.result.trace.events;
    session_.enforce(limits::traceEvents, events.size() + 1, span);
    session_.enforce(limits::expandedText, textSize_ += text.size() + actor.size(), span);
    const bool placed = options.places && span && !session_.sources.text(span.source).empty();
    events.push_back({frame, kind, std::string(actor), std::move(text), std::string(name), std::move(arguments),
                      std::string(placed ? fileNameOf(session_.sources.path(span.source)) : ""),
                      placed ? session_.sources.line(span) : 0});
}

std::optional<std::string_view> Tracer::setting(std::string_view name) {
    const auto found = settings_.empty() ? settings_.end() : settings_.find(settingKey(name));
    if (found == settings_.end()) return std::nullopt;
    found->second.used = true;
    return found->second.value;
}

std::optional<double> Tracer::numberSetting(std::string_view name) {
    const std::optional<std::string_view> text = setting(name);
    if (!text) return std::nullopt;
    const std::optional<double> number = *text == "true" ? 1 : *text == "false" ? 0 : parseDouble(*text);
    if (!number) session_.fail(say::typeMismatch, {}, formatted("the setting {}", name), "a number", quotedText(*text));
    return number;
}

void Tracer::assume(std::string_view name, std::string_view value) {
    if (assumed_.contains(name)) return;
    if (assumed_.size() < mostAssumptionsListed)
        assumed_.emplace(name, value);
    else
        assumedMore_ = true;
}

void Tracer::finish(std::string_view ending, bool midFrame) {
    Trace& trace = session_.result.trace;
    trace.frames = frame + (midFrame ? 1 : 0);
    trace.ending = ending;
    trace.recorded.assign(recorded_.begin(), recorded_.end());
    trace.assumed.assign(assumed_.begin(), assumed_.end());
    if (assumedMore_ && tracing) session_.report(say::listCutShort, {}, mostAssumptionsListed, "assumed values");
    for (const auto& [key, given] : settings_)
        if (!given.used && !session_.failed())
            session_.report(say::unusedSetting, {}, given.name).suggest(Speller(given.name).offerAll(assumed_));
}

std::string quotedText(std::string_view text) {
    std::string out = "\"";
    for (size_t at = 0; at < text.size();) {
        const size_t size = utf8SizeAt(text, at);
        if (size > 1 || isPrintable(text[at]))
            out.append(isOneOf(text[at], "\"\\") ? "\\" : "").append(text.substr(at, size));
        else
            out += text[at] == '\n' ? "\\n" : formatted("\\x{:02X}", text[at] & 0xFF);
        at += std::max<size_t>(size, 1);
    }
    return out + '"';
}

} // namespace kiln

#include "diagnostics/kinds.h"
#include "kiln/kiln.h"
#include "kiln/trace.h"
#include "support/format.h"
#include "support/paths.h"
#include "support/spelling.h"
#include "support/text.h"

#include <nlohmann/json.hpp>

#include <set>

namespace kiln {
namespace {

using Json = nlohmann::ordered_json;

std::string printed(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"; }

std::string compact(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

constexpr std::string_view traceOpening = "{\"events\": [";

const char* nameOf(Severity severity) { return severity == Severity::error ? "error" : "warning"; }

Json placed(const Location& at, const std::string& message) {
    return {
        {"file", at.path}, {"line", at.line}, {"column", at.column}, {"endColumn", at.endColumn}, {"message", message}};
}

/// In SARIF, single braces mark a placeholder, and brackets a link.
std::string sarifText(std::string_view message) {
    const std::string text = withEscapes(withEscapes(message, "{", "{"), "}", "}");
    return text.find_first_of("[]") == std::string::npos ? text : withEscapes(text, "\\[]", "\\");
}

Json sarifLocation(const Location& at) {
    Json physical;
    physical["artifactLocation"]["uri"] = uriOfPath(at.path);
    if (at.line > 0)
        physical["region"] = {{"startLine", at.line}, {"startColumn", at.column}, {"endColumn", at.endColumn}};
    return at.path.empty() ? Json::object() : Json{{"physicalLocation", physical}};
}

Json sarifResult(const Diagnostic& diagnostic) {
    Json result{{"ruleId", diagnostic.code}, {"level", nameOf(diagnostic.severity)}};
    result["message"]["text"] = sarifText(diagnostic.message + didYouMean(diagnostic.suggestion));
    if (!diagnostic.location.path.empty()) result["locations"].push_back(sarifLocation(diagnostic.location));
    for (const Note& note : diagnostic.notes) {
        Json related = sarifLocation(note.location);
        related["id"] = result["relatedLocations"].size();
        related["message"]["text"] = sarifText(note.message);
        result["relatedLocations"].push_back(related);
    }
    return result;
}

} // namespace

std::string renderJson(const std::vector<Diagnostic>& diagnostics) {
    Json list = Json::array();
    for (const Diagnostic& diagnostic : diagnostics) {
        Json entry{{"severity", nameOf(diagnostic.severity)}, {"code", diagnostic.code}};
        entry.update(placed(diagnostic.location, diagnostic.message));
        if (!diagnostic.suggestion.empty()) entry["suggestion"] = diagnostic.suggestion;
        entry["notes"] = Json::array();
        for (const Note& note : diagnostic.notes) entry["notes"].push_back(placed(note.location, note.message));
        list.push_back(entry);
    }
    return printed(list);
}

// An event to a line, so that two traces can be compared as text.
std::string renderJson(const TraceEvent& event, bool isFirst) {
    Json entry{{"frame", event.frame}, {"kind", nameOfKind(event.kind)}, {"actor", event.actor}, {"text", event.text},
               {"name", event.name},   {"arguments", event.arguments}};
    if (event.line > 0) entry.update(Json{{"file", event.file}, {"line", event.line}});
    return formatted("{}\n{}", isFirst ? traceOpening : ",", compact(entry));
}

std::string renderJson(const Trace& trace) {
    std::string text;
    for (const TraceEvent& event : trace.events) text += renderJson(event, text.empty());
    return text + renderJsonSummary(trace, !text.empty());
}

std::string renderJsonSummary(const Trace& trace, bool followsEvents) {
    const auto object = [&](const std::vector<std::pair<std::string, std::string>>& pairs) {
        std::vector<std::string> members;
        members.reserve(pairs.size());
        for (const auto& [name, value] : pairs) members.push_back(compact(name) + ":" + compact(value));
        return "{" + join(members, ",") + "}";
    };
    std::vector<std::string> lines;
    lines.reserve(trace.profile.size());
    for (const LineProfile& line : trace.profile)
        lines.push_back(formatted(R"({{"file":{},"line":{},"text":{},"frames":{},"budget":{},"actions":{}}})",
                                  compact(line.file), line.line, compact(line.text), line.frames, line.budget,
                                  line.actions));
    const std::string profile = lines.empty() ? "" : formatted(",\n\"profile\": [\n{}\n]", join(lines, ",\n"));
    return std::string(followsEvents ? "" : traceOpening) +
           formatted(
               "\n],\n\"frames\": {},\n\"ending\": {},\n\"recorded\": {},\n\"assumed\": {},\n\"values\": {}{}}}\n",
               trace.frames, compact(trace.ending), compact(trace.recorded), object(trace.assumed),
               object(trace.values), profile);
}

std::string renderSarif(const std::vector<Diagnostic>& diagnostics) {
    Json rules = Json::array();
    Json results = Json::array();
    std::set<std::string> codes;
    for (const Diagnostic& diagnostic : diagnostics) {
        if (codes.insert(diagnostic.code).second) rules.push_back({{"id", diagnostic.code}});
        results.push_back(sarifResult(diagnostic));
    }
    Json run;
    run["tool"]["driver"] = {{"name", "kiln"}, {"version", KILN_VERSION}, {"rules", rules}};
    run["columnKind"] = "unicodeCodePoints";
    run["results"] = results;
    return printed({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                    {"version", "2.1.0"},
                    {"runs", Json::array({run})}});
}

} // namespace kiln

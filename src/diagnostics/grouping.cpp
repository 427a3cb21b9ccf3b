#include "diagnostics/grouping.h"

#include "support/format.h"

#include <map>

namespace kiln {
namespace {

constexpr size_t leastGrouped = 4;

Note otherPlaces(const std::vector<const Diagnostic*>& repeats) {
    std::string places;
    for (size_t index = 1; index < repeats.size(); ++index) {
        const Location& at = repeats[index]->location;
        const bool staysInFile = index > 1 && at.path == repeats[index - 1]->location.path;
        if (index > 1) places += staysInFile ? ", " : "; ";
        places += staysInFile ? std::to_string(at.line) : formatted("{}:{}", at.path, at.line);
    }
    return {{}, formatted("and {} more times, at {}", repeats.size() - 1, places)};
}

} // namespace

std::vector<Diagnostic> withRepeatsGrouped(const std::vector<Diagnostic>& diagnostics) {
    std::map<std::pair<std::string_view, std::string_view>, std::vector<const Diagnostic*>> groups;
    for (const Diagnostic& each : diagnostics)
        if (each.severity == Severity::warning) groups[{each.code, each.message}].push_back(&each);
    std::vector<Diagnostic> shown;
    for (const Diagnostic& each : diagnostics) {
        const std::vector<const Diagnostic*>& repeats = groups[{each.code, each.message}];
        const bool isGrouped = each.severity == Severity::warning && repeats.size() >= leastGrouped;
        if (isGrouped && &each != repeats.front()) continue;
        shown.push_back(each);
        if (isGrouped) shown.back().notes.push_back(otherPlaces(repeats));
    }
    return shown;
}

} // namespace kiln

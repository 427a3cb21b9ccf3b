#include "sim/filter.h"

#include "diagnostics/catalogue.h"
#include "diagnostics/kinds.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln {
namespace {

/// `Fairy#3/Shots` also goes by `Fairy#3` and by `Fairy`.
bool matchesActor(std::string_view pattern, std::string_view actor) {
    return matchesPattern(pattern, actor) || matchesPattern(pattern, actor.substr(0, actor.find('/'))) ||
           matchesPattern(pattern, actor.substr(0, actor.find_first_of("#/")));
}

} // namespace

EventFilter::EventFilter(const RunOptions& options) : keepsAll_(options.only.empty()) {
    for (const std::string& text : options.only) patterns_.push_back({text, false});
    for (const std::string& text : options.hidden) patterns_.push_back({text, true});
}

bool EventFilter::hidesAll() const {
    return anyOf(patterns_, [](const Pattern& pattern) { return pattern.hides && pattern.text == "*"; });
}

bool EventFilter::keeps(const TraceEvent& event) {
    bool isWanted = keepsAll_;
    bool isHidden = false;
    for (Pattern& pattern : patterns_) {
        if (pattern.text != nameOfKind(event.kind) && !matchesPattern(pattern.text, event.name) &&
            !matchesActor(pattern.text, event.actor))
            continue;
        pattern.hasMatched = true;
        (pattern.hides ? isHidden : isWanted) = true;
    }
    return isWanted && !isHidden;
}

std::vector<Diagnostic> EventFilter::idlePatterns() const {
    std::vector<Diagnostic> warnings;
    for (const Pattern& pattern : patterns_)
        if (!pattern.hasMatched && !hidesAll()) warnings.push_back(diagnosticOf(say::idlePattern, {}, pattern.text));
    return warnings;
}

} // namespace kiln

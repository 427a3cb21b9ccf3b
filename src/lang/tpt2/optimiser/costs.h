#pragma once

#include "compilation/session.h"
#include "lang/tpt2/ir/script.h"

namespace kiln::tpt2 {

/// What one line of source became. An inlined function counts for the line that calls it.
struct LineCost {
    Span span;
    size_t actions = 0;
    /// What the line takes from the budget, if each action runs once.
    int32_t budget = 0;

    /// Gives a text such as `3 actions, cost 100`.
    std::string text() const;
};

/// The cost of each source line, sorted by place.
std::vector<LineCost> costsOf(const Script& script);
/// A table for people.
std::string reportOf(Session& session, const Script& script);

} // namespace kiln::tpt2

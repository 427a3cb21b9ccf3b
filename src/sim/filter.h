#pragma once

#include "kiln/diagnostic.h"
#include "kiln/options.h"
#include "kiln/trace.h"

namespace kiln {

/// Chooses a trace's events by `RunOptions::only` and `hidden`.
class EventFilter {
public:
    explicit EventFilter(const RunOptions& options);

    bool hidesAll() const;
    bool keeps(const TraceEvent& event);
    /// A warning for each pattern that has matched nothing.
    std::vector<Diagnostic> idlePatterns() const;

private:
    struct Pattern {
        std::string text;
        bool hides;
        bool hasMatched = false;
    };

    std::vector<Pattern> patterns_;
    bool keepsAll_;
};

} // namespace kiln

#pragma once

#include "kiln/options.h"
#include "source/sources.h"

namespace kiln {

/// What the user has said about warnings: in the options, in comments, and in a baseline.
class WarningFilter {
public:
    explicit WarningFilter(const WarningOptions& options) : options_(options) {}

    bool ignores(std::string_view code) const { return options_.ignored.contains(code); }
    bool promotes(std::string_view code) const { return options_.allAreErrors || options_.errors.contains(code); }
    bool keepsAll() const { return options_.unlimited; }
    /// Whether a comment or an entry of the baseline silences the warning. Such an entry is then used up.
    bool silences(const Diagnostic& warning, const Sources& sources, Span span);

private:
    const WarningOptions& options_;
    std::map<std::string, size_t> usedEntries_;
};

} // namespace kiln

#pragma once

#include "source/sources.h"

namespace kiln {

/// A copy of a compilation's sources, for a simulation that outlives it. Several threads may use it at once.
class Places {
public:
    Places() = default;
    explicit Places(const Sources& sources);

    /// Has line 0 if there is no span.
    Location locate(Span span) const;

private:
    Sources copies_;
    /// Maps each source id of the compilation to its copy here.
    std::vector<SourceId> ids_;
};

} // namespace kiln

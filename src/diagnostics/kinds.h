#pragma once

#include "kiln/diagnostic.h"
#include "kiln/trace.h"

#include <string_view>

namespace kiln {

inline bool isError(const Diagnostic& diagnostic) { return diagnostic.severity == Severity::error; }

/// A warning about the request itself has no place, and does not count.
inline bool isWarningAboutSource(const Diagnostic& diagnostic) {
    return diagnostic.severity == Severity::warning && !diagnostic.location.path.empty();
}

constexpr std::string_view nameOfKind(TraceEvent::Kind kind) {
    constexpr std::string_view names[] = {"call", "recorded", "set", "flow"};
    return names[static_cast<size_t>(kind)];
}

} // namespace kiln

#pragma once

#include "lang/mecl/games/tables.h"

namespace kiln::mecl {

/// Where a compiled sub's parts came from.
struct SubOrigins {
    /// For each instruction.
    std::vector<Span> steps;
    /// By offset.
    std::map<int32_t, std::string> locals;
};

/// The bytes of the `.ecl` file. `origins` go by the subs' names in it.
std::string compileScript(Session& session, const Tables& tables, SourceId source,
                          std::map<std::string, SubOrigins>* origins = nullptr);
/// The preprocessor's output, with each `#include` replaced by declarations.
std::string expandedSource(Session& session, const Tables& tables, SourceId source);

} // namespace kiln::mecl

#pragma once

#include "lang/tpt2/structure/calls.h"

namespace kiln::tpt2 {

struct Lowered {
    std::vector<Line> actions;
    /// The local variables that hold where a shared routine goes back to. Only labels are stored in them.
    std::vector<std::string_view> returnVariables = {};
};

/// Turns blocks and calls into jumps, and gives the labels their values. A routine that is not `shared` is inlined.
Lowered lower(Session& session, Script& script, const Structure& structure, const Calls& calls,
              const std::vector<bool>& shared);

} // namespace kiln::tpt2

#pragma once

#include "kiln/trace.h"
#include "lang/tpt2/sim/program.h"

namespace kiln::tpt2 {

struct ActionCost {
    int64_t runs = 0;
    int64_t frames = 0;
    int64_t budget = 0;
};

/// What each action has taken so far.
using Profile = std::unordered_map<const Line*, ActionCost>;

/// Adds up the actions of each source line.
std::vector<LineProfile> profileByLine(const Program& program, const Profile& profile);

} // namespace kiln::tpt2

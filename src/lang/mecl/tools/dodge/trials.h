#pragma once

#include "lang/mecl/tools/dodge/safe_spots.h"

namespace kiln::mecl {

/// One seed's trial, with what its pictures need.
struct Findings {
    DodgeTrial trial;
    std::vector<PlayerOptions::Waypoint> path;
    SafeSpotMap map;
};

/// Runs the searches for each seed that the options ask for. Abandons after a fault in the script.
std::vector<Findings> runTrials(Session& session, const std::shared_ptr<const FieldProgram>& program,
                                const Workers& workers);

} // namespace kiln::mecl

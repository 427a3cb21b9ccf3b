#pragma once

#include "compilation/session.h"
#include "kiln/simulation.h"

namespace kiln {

/// Refuses too many frames, and warns of inputs that come after the last.
void checkFrames(Session& session);
/// Steps through the frames that the options ask for, and puts the trace into the session's result.
void runToEnd(Session& session, Simulation simulation);
/// Puts the end of the trace, and the diagnostics, into the session's result.
void conclude(Session& session, const Simulation& simulation);
/// For one that was stepped by hand: adds its diagnostics to the result of its launch, as the options want them.
void concludeRun(const Simulation& simulation, const Options& options, Result& result);

} // namespace kiln

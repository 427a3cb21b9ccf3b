#pragma once

#include "compilation/session.h"
#include "kiln/simulation.h"

namespace kiln {

/// Refuses too many frames, and warns of inputs that come after the last.
void checkFrames(Session& session);
/// Steps through the frames that the options ask for, and shows the observer the events that they keep.
void runToEnd(Session& session, Simulation simulation, RunObserver& observer);
/// Puts the end of the trace, and the diagnostics, into the session's result.
void conclude(Session& session, const Simulation& simulation);

/// Keeps a run's events in memory, within a limit.
class EventRecorder final : public RunObserver {
public:
    void take(const TraceEvent& event, const Location& source) override;

    std::vector<TraceEvent> events;

private:
    size_t textSize_ = 0;
};

/// Keeps a run's events as the text of its trace, within the limit on a result's size.
class TextRecorder : public RunObserver {
public:
    void take(const TraceEvent& event, const Location& source) override;

    std::string text;
};

} // namespace kiln

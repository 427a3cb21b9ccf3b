#pragma once

#include <string>
#include <utility>
#include <vector>

namespace kiln {

struct TraceEvent {
    enum class Kind {
        /// A call whose effect is simulated.
        call,
        /// A call that only the game could carry out.
        recorded,
        set,
        /// Something starts, ends or changes state.
        flow,
    };

    int frame = 0;
    Kind kind = Kind::call;
    /// The enemy, script or state that acts.
    std::string actor;
    /// The event for a reader.
    std::string text;
    /// The instruction, function, controller or variable, and its values as literals.
    std::string name;
    std::vector<std::string> arguments;
    /// A file name without its folder. Empty, with line 0, where there is no source.
    std::string file;
    int line = 0;
};

/// What one line of source took in a run.
struct LineProfile {
    /// A file name without its folder or, where there is no source, the script's name.
    std::string file;
    /// Where there is no source, this is the action's number.
    int line = 0;
    std::string text;
    /// How many of the line's actions were carried out.
    long long actions = 0;
    /// How many frames ended while a script was at this line, or waited there.
    long long frames = 0;
    long long budget = 0;
};

/// What a program did, up to its end, its last frame or a fault.
struct Trace {
    std::vector<TraceEvent> events;
    int frames = 0;
    /// Why it stopped. Empty if it never started.
    std::string ending;
    /// The names of the calls that were only recorded.
    std::vector<std::string> recorded;
    /// What the game would have supplied, and no setting did, with the value taken.
    std::vector<std::pair<std::string, std::string>> assumed;
    /// The global variables at the end.
    std::vector<std::pair<std::string, std::string>> values;
    /// The lines that ran, in the order of their files, if a profile was asked for.
    std::vector<LineProfile> profile = {};
};

/// A trace in pieces, for one that is written as it grows: each event, and then all the rest.
std::string renderText(const TraceEvent& event);
std::string renderTextSummary(const Trace& trace);
std::string renderJson(const TraceEvent& event, bool isFirst);
std::string renderJsonSummary(const Trace& trace, bool followsEvents);

std::string renderText(const Trace& trace);
std::string renderJson(const Trace& trace);

} // namespace kiln

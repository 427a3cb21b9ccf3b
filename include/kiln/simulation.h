#pragma once

#include "kiln/kiln.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

/// A program that runs one step at a time, for `run`, tests, debuggers and players.
namespace kiln {

class EventSink {
public:
    virtual ~EventSink() = default;
    /// `source` has line 0 where the event has no place in a source.
    virtual void take(const TraceEvent& event, const Location& source) = 0;
};

struct Variable {
    std::string name;
    std::string type;
    /// The value, as a literal of the language.
    std::string value;
    /// The structure, point or array that it is a part of, with which its name starts.
    std::string whole = {};

    bool operator==(const Variable&) const = default;
};

struct StackFrame {
    std::string name;
    /// The place of what the frame does next.
    Location location;
    std::vector<Variable> variables;
};

struct Thread {
    /// An id is never used twice in one run.
    uint64_t id = 0;
    std::string name;
    /// The next `step` is its own.
    bool isNext = false;
    /// The innermost frame comes first.
    std::vector<StackFrame> stack;
};

/// What a player would see, back to front, in pixels from the bottom left.
struct Scene {
    struct Box {
        double x = 0;
        double y = 0;
        double width = 0;
        double height = 0;
        /// 0xRRGGBBAA.
        uint32_t colour = 0;
        /// Only the circle inside the box is drawn.
        bool isRound = false;

        bool operator==(const Box&) const = default;
    };

    std::vector<Box> boxes;
    /// The size of the screen.
    double width = 0;
    double height = 0;
};

class Inspector;
class Probe;
class World;

/// A copy shares the program, which never changes, and has a world of its own. So copies may run on several threads.
class Simulation {
    struct State;

public:
    /// The world at one moment.
    class Snapshot {
        friend class Simulation;
        explicit Snapshot(std::shared_ptr<const State> state) : state_(std::move(state)) {}
        std::shared_ptr<const State> state_;
    };

    /// `simulate` makes one.
    Simulation(std::unique_ptr<World> world, const RunOptions& options);
    Simulation(const Simulation& other);
    Simulation& operator=(const Simulation& other);
    ~Simulation();

    /// Starts a frame, or carries out one action of one thread. In a match, it plays a whole tick. False if it has
    /// ended, now or before.
    bool step(EventSink* sink = nullptr);
    /// Steps to the end of the frame.
    bool stepFrame(EventSink* sink = nullptr);
    /// An impulse, a command, a player's keys as in `p1 D F x` or place as in `-40,380`, for the next frame that
    /// starts. It wakes a simulation that had nothing left to do.
    void send(std::string input);

    /// The number of frames that are complete.
    int frame() const;
    /// Why it has stopped, or empty.
    const std::string& ending() const;
    /// The warnings so far, and last the fault that stopped it, if one did.
    const std::vector<Diagnostic>& diagnostics() const;
    /// Returns whether a fault has stopped it.
    bool hasFault() const;
    std::vector<Thread> threads() const;
    std::vector<Variable> globals() const;
    Scene scene() const;
    /// A table with tabs between its cells: its first line, which is empty for a language that has none, and the rows
    /// of the frame that has just ended.
    std::string_view columns() const;
    void appendRows(std::string& table) const;
    /// The end of a trace, without its events, and the warnings that are due if the run stops here.
    Trace summary(std::vector<Diagnostic>& warnings) const;

    Snapshot snapshot() const;
    void restore(const Snapshot& snapshot);

private:
    friend class Timeline;

    bool step(EventSink* sink, Probe* probe);
    void inspect(const std::function<void(Inspector&)>& look);
    const World& world() const;

    std::unique_ptr<State> state_;
};

/// Sees a run as it happens, so that no trace has to be kept.
class RunObserver : public EventSink {
public:
    /// This is called before the first frame.
    virtual void begin(const Simulation& /*simulation*/) {}
    /// This is called after each frame, except one that ends the run.
    virtual void endFrame(const Simulation& /*simulation*/) {}
};

/// As `run`, but the events go to the observer, and none into the result's trace.
Result runObserved(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                   const Options& options, RunObserver& observer);

struct Launch {
    /// The result of compiling and loading.
    Result result;
    /// There is no simulation after an error.
    std::optional<Simulation> simulation;
};

/// Takes what `run` takes. `RunOptions::frames` is no bound here.
Launch simulate(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                const Options& options = {});

} // namespace kiln

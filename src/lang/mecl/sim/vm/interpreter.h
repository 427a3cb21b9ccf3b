#pragma once

#include "lang/mecl/sim/math/geometry.h"
#include "lang/mecl/sim/vm/executable.h"
#include "sim/world.h"

namespace kiln::mecl {

class Stage;
struct Enemy;

struct ScriptThread {
    struct Call {
        const Routine* routine;
        size_t next = 0;
        int32_t time = 0;
        /// In words of `locals`, and in entries of `stack`.
        size_t firstLocal = 0;
        size_t firstEntry = 0;
        /// At a place where a debugger can.
        bool hasStopped = false;
    };
    /// Of a variable, while the code goes on.
    struct TimedChange {
        int32_t slot;
        int32_t address;
        Change change;
    };

    /// The upper half of its locals' addresses.
    int32_t serial = 0;
    uint64_t identity = 0;
    std::optional<int32_t> id;
    /// Empty once it has ended.
    std::vector<Call> calls;
    std::vector<std::optional<uint32_t>> locals;
    std::vector<Number> stack;
    std::vector<TimedChange> changes;
    int32_t sleep = 0;
    int32_t stepsWithoutWait = 0;

    void enter(const Routine& routine, std::span<const Number> arguments);
    /// It has an instruction to carry out in this frame.
    bool isReady() const {
        if (calls.empty() || sleep > 0) return false;
        const Call& call = calls.back();
        return call.next == call.routine->actions.size() ||
               call.time >= call.routine->actions[call.next].instruction.time;
    }
    /// For a debugger.
    std::vector<StackFrame> frames(const Places& places) const;
};

/// An enemy lives as long as its first thread.
struct Threads {
    std::deque<ScriptThread> all;
    int32_t serials = 0;

    void start(Stage& stage, const Routine& routine, std::span<const Number> arguments, std::optional<int32_t> id = {});
    bool haveEnded() const { return all.front().calls.empty(); }
};

/// Runs one thread. What would corrupt the game's memory is a fault, and what would read garbage a warning.
class Machine {
public:
    Machine(Stage& stage, Enemy& enemy, ScriptThread& thread) : stage_(stage), enemy_(enemy), thread_(thread) {}

    /// The thread must be ready.
    void executeNext();
    /// Lets a frame pass for a thread that is not ready.
    void pass();

private:
    void execute(const Action& action);
    bool moveValues(const Action& action);
    bool computeWithPoints(Meaning meaning);
    bool control(const Action& action);
    bool manageThreads(const Action& action);
    void callOut(const Action& action);
    void record(const Action& action, bool simulated);
    void checkStack();

    Number pop();
    Number& entryAt(int64_t depth);
    void dropOperands(const Action& action);
    Number valueOf(const Parameter& parameter);
    int32_t addressOf(const Parameter& parameter);
    const NamedValue* variableAt(int32_t address) const;
    std::optional<uint32_t>& localAt(int32_t address);
    Number load(int32_t address, bool asFloat);
    void store(int32_t address, Number value, bool isTraced = true);

    Stage& stage_;
    Enemy& enemy_;
    ScriptThread& thread_;
    ShortList<Number, 16> arguments_;
};

/// Names the enemy, and the thread's sub if that is not its first.
std::string actorOf(const Enemy& enemy, const ScriptThread& thread);
std::string literalOf(Number number);

} // namespace kiln::mecl

#pragma once

#include "kiln/simulation.h"
#include "lang/mecl/sim/math/interpolation.h"
#include "lang/mecl/sim/vm/executable.h"

namespace kiln::mecl {

class Runtime;

/// The size of a local.
inline constexpr size_t wordSize = 4;

struct ScriptThread {
    struct Call {
        const Routine* routine;
        size_t next = 0;
        /// An instruction runs once this has reached its time label. A wait takes its frames off it.
        float time = 0;
        /// The first counts words of `locals`, and the second entries of `stack`.
        size_t firstLocal = 0;
        size_t firstEntry = 0;
        /// It has passed a place where a debugger can stop.
        bool hasStopped = false;
    };
    /// An interpolation changes a variable in each frame, while the code goes on.
    struct VariableInterpolation {
        int32_t slot;
        int32_t address;
        Interpolation interpolation;
    };

    /// The upper half of its locals' addresses.
    int32_t serial = 0;
    uint64_t identity = 0;
    std::optional<int32_t> id;
    /// The call stack is empty once the thread has ended.
    std::vector<Call> calls;
    std::vector<std::optional<uint32_t>> locals;
    std::vector<Number> stack;
    std::vector<VariableInterpolation> interpolations;
    /// Its time stands still for so many frames.
    int32_t sleep = 0;
    int32_t stepsWithoutWait = 0;

    void enter(const Routine& routine, std::span<const Number> arguments);
    /// It has an instruction to carry out in this frame.
    bool isReady() const {
        if (calls.empty() || sleep > 0) return false;
        const Call& call = calls.back();
        const std::vector<LoadedInstruction>& code = call.routine->code;
        return call.time >= (call.next == code.size() ? 0 : static_cast<float>(code[call.next].raw.time));
    }
    /// Describes the call stack for a debugger.
    std::vector<StackFrame> frames(const Places& places) const;
};

/// The threads of one enemy. The enemy lives as long as its first thread does.
struct Threads {
    std::deque<ScriptThread> all;
    int32_t serials = 0;

    void start(Runtime& runtime, const Routine& routine, std::span<const Number> arguments,
               std::optional<int32_t> id = {});
    /// Names a thread in the trace: by its enemy, and also by its sub unless it is the first thread.
    std::string nameOf(const ScriptThread& thread, const std::string& owner) const;
    bool haveEnded() const { return all.front().calls.empty(); }
};

std::string literalOf(Number number);

} // namespace kiln::mecl

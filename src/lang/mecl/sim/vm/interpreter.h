#pragma once

#include "lang/mecl/sim/vm/host.h"
#include "lang/mecl/sim/vm/runtime.h"

namespace kiln::mecl {

/// Runs one thread. What would corrupt the game's memory is a fault, and what would read garbage a warning.
class Interpreter {
public:
    /// `thread` is one of `threads`.
    Interpreter(Runtime& runtime, Host& host, Threads& threads, ScriptThread& thread)
        : runtime_(runtime), host_(host), threads_(threads), thread_(thread) {
        runtime_.thread = &thread_;
    }
    ~Interpreter() { runtime_.thread = nullptr; }
    Interpreter(const Interpreter&) = delete;
    Interpreter& operator=(const Interpreter&) = delete;

    /// The thread must be ready.
    void executeNext();
    /// Lets a frame pass for a thread that is not ready.
    void pass();

private:
    void execute(const LoadedInstruction& instruction);
    bool moveValues(const LoadedInstruction& instruction);
    bool computeWithPoints(Meaning meaning);
    bool controlFlow(const LoadedInstruction& instruction);
    bool manageThreads(const LoadedInstruction& instruction);
    void callHost(const LoadedInstruction& instruction);
    void record(const LoadedInstruction& instruction, bool simulated);
    void checkStack();
    std::string actor() const { return threads_.nameOf(thread_, host_.name()); }

    Number pop();
    Number& entryAt(int64_t depth);
    void dropOperands(const LoadedInstruction& instruction);
    Number valueOf(const Parameter& parameter);
    int32_t addressOf(const Parameter& parameter);
    const NamedValue* variableAt(int32_t address) const;
    std::optional<uint32_t>& localAt(int32_t address);
    Number load(int32_t address, bool asFloat);
    void store(int32_t address, Number value, bool isTraced = true);

    Runtime& runtime_;
    Host& host_;
    Threads& threads_;
    ScriptThread& thread_;
    ShortList<Number, 16> arguments_;
};

} // namespace kiln::mecl

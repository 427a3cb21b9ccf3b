#pragma once

#include "lang/mecl/sim/executable.h"
#include "sim/tracer.h"

#include <list>

namespace kiln::mecl {

using Action = Executable::Action;
using Routine = Executable::Routine;

/// What an enemy's code can see and do beyond its own stacks.
class Host {
public:
    virtual ~Host() = default;
    virtual Number read(const NamedValue& variable) = 0;
    virtual void write(const NamedValue& variable, Number value, Span span) = 0;
    /// Carries out an instruction, and puts results into the arguments that it sets. False if it is only recorded.
    virtual bool perform(const Action& action, std::span<Number> arguments) = 0;
};

/// Runs the threads of one enemy. It is stricter than the game: what would corrupt memory there is a fault here.
class Machine {
public:
    Machine(Session& session, Tracer& tracer, const Tables& tables, Host& host, std::string title)
        : session_(session), tracer_(tracer), tables_(tables), host_(host), title_(std::move(title)) {}

    /// The enemy lives as long as its first thread.
    void startThread(const Routine& routine, std::span<const Number> arguments, std::optional<int32_t> id = {});
    /// Runs each thread until it waits. False once the enemy has ended.
    bool runFrame();
    /// Names the enemy, and the running thread's sub if that is not the first.
    std::string actor() const;

private:
    struct Call {
        const Routine* routine;
        size_t next = 0;
        int32_t time = 0;
        /// In words of `locals`, and in entries of `stack`.
        size_t firstLocal = 0;
        size_t firstEntry = 0;
    };
    struct Thread {
        /// The upper half of its locals' addresses.
        int32_t serial = 0;
        std::optional<int32_t> id;
        std::vector<Call> calls;
        std::vector<std::optional<uint32_t>> locals;
        std::vector<Number> stack;
        int32_t sleep = 0;
    };

    void runThread();
    void execute(const Action& action);
    bool moveValues(const Action& action);
    bool computeWithPoints(Meaning meaning);
    void control(const Action& action);
    void callOut(const Action& action);
    void record(const Action& action, bool simulated);
    void enter(Thread& thread, const Routine& routine, std::span<const Number> arguments);
    void checkStack();

    Number pop();
    Number& entryAt(int64_t depth);
    void dropOperands(const Action& action);
    Number valueOf(const Parameter& parameter);
    int32_t addressOf(const Parameter& parameter);
    std::optional<uint32_t>& localAt(int32_t address);
    Number load(int32_t address, bool asFloat);
    void store(int32_t address, Number value);
    [[noreturn]] void fault(std::string_view problem);

    Session& session_;
    Tracer& tracer_;
    const Tables& tables_;
    Host& host_;
    std::string title_;
    std::list<Thread> threads_;
    int32_t serials_ = 0;
    Thread* thread_ = nullptr;
    const Action* action_ = nullptr;
    std::vector<Number> arguments_;
};

std::string literalOf(Number number);

} // namespace kiln::mecl

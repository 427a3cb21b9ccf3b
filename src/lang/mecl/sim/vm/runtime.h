#pragma once

#include "lang/mecl/sim/vm/thread.h"
#include "sim/world.h"

namespace kiln::mecl {

/// All threads of a run share the runtime. It holds the settings and the current place, and reports problems there.
class Runtime {
public:
    Runtime(const Executable& code, Difficulty level) : executable(&code), difficulty(level) {}

    const Executable* executable;
    Difficulty difficulty;
    /// The one that is being carried out, or was last.
    const LoadedInstruction* instruction = nullptr;
    /// The thread that an interpreter is running. Null at other times.
    const ScriptThread* thread = nullptr;
    uint64_t threadsStarted = 0;
    /// These could have shaped the pattern, but were not carried out.
    std::set<std::string, std::less<>> skipped;
    /// These were carried out by a guess.
    std::set<std::string, std::less<>> guessed;

    const Game& game() const { return *executable->game; }
    /// Some instructions have a value for each of four difficulties. Extra and Overdrive take Lunatic's.
    size_t difficultyUpToLunatic() const { return static_cast<size_t>(std::min(difficulty, Difficulty::lunatic)); }

    /// The functions below work only while the returned guard lives.
    [[nodiscard]] auto during(const StepContext& step) {
        return AtExit([this, outer = std::exchange(context_, &step)] { context_ = outer; });
    }
    const StepContext& context() const { return *context_; }
    bool isTraced() const { return context_->sink != nullptr; }
    /// Counts work toward the limit for one frame.
    void charge(size_t steps = 1) const {
        if (!context_->environment.affords(steps)) exceed(limits::simulation);
    }
    /// A value from `--set`, in which `true` and `false` are 1 and 0.
    std::optional<double> numberSetting(std::string_view name) const;
    /// Adds an event to the trace, at the present instruction.
    void emit(TraceEvent::Kind kind, std::string_view actor, std::string_view name, std::vector<std::string> arguments,
              std::string text = {}) const;
    // Each of these four functions warns only once about the same thing.
    void skip(std::string_view what, std::string_view why);
    void guess(std::string_view what, std::string_view behaviour);
    void warnOfGarbage(std::string_view problem);
    void noteAbsent(const LoadedInstruction& naming);
    [[noreturn]] void fault(std::string_view problem) const;
    [[noreturn]] void exceed(const Limit& limit) const;

private:
    Location place() const;
    Diagnostic withCallers(Diagnostic diagnostic) const;

    const StepContext* context_ = nullptr;
    std::set<const LoadedInstruction*> warnedOf_;
};

} // namespace kiln::mecl

#pragma once

#include "compilation/session.h"
#include "kiln/simulation.h"
#include "sim/sites.h"

#include <any>

/// How a debugger looks into a world, also in the middle of a step.
namespace kiln {

/// What a user asked of a debugger cannot be done.
struct DebugError {
    std::string message;
};

/// Identifies one frame of a thread's stack.
struct FrameId {
    uint64_t thread = 0;
    /// The call's index, counting from the outermost.
    size_t call = 0;
    /// The index of a level in that call's site.
    size_t level = 0;
};

struct VariableScope {
    std::string name;
    std::vector<Variable> variables;
    /// All threads see the same variables.
    bool isShared = false;
};

/// A world as it stands at one moment. Its methods throw `DebugError`.
class Inspector {
public:
    virtual ~Inspector() = default;

    /// Lists the threads, without their stacks.
    virtual std::vector<Thread> threads() = 0;
    /// The site of each call, outermost first. Empty if the thread has ended.
    virtual std::vector<uint32_t> stackOf(uint64_t thread) = 0;
    virtual std::vector<VariableScope> scopesOf(FrameId frame) = 0;
    /// Evaluates an expression without changing anything. `cache` may keep what is needed to evaluate the same text
    /// again.
    virtual Variable evaluate(FrameId frame, const std::string& text, std::any& cache) = 0;
    /// `value` is an expression.
    virtual void assign(FrameId frame, const std::string& name, const std::string& value) = 0;
    /// How the conditions of the site that was just reached will come out. The world is of no use afterwards.
    virtual std::vector<Variable> tryConditions() { return {}; }
};

/// Is told of each site that a step comes to, before the site's work.
class Probe {
public:
    enum class Phase : uint8_t {
        reached,
        /// Reached, as the first of a routine that starts.
        entered,
        /// A second stop at the same site, once its conditions have held.
        fires,
    };

    virtual ~Probe() = default;

    /// Counts a stop. The world calls `reach` only if this returns true.
    bool wants(uint32_t site) { return ++count == due || armed[site] != 0; }
    virtual void reach(uint32_t site, Phase phase, uint64_t thread, Inspector& inspector) = 0;

protected:
    /// How many stops this step has had.
    uint32_t count = 0;
    uint32_t due = 0;
    /// For each site, whether the debugger wants to see it.
    const uint8_t* armed = nullptr;
};

/// Calls `read(session, span)` with a session whose one source is `text`. Its first error becomes a `DebugError`.
template <class Read> void readExpression(const std::string& text, const Read& read) {
    const MemoryFileSystem noFiles;
    const Options options;
    Session session(noFiles, options);
    try {
        attempt([&] { read(session, Span(session.sources.add("expression", text), 0, text.size())); });
    } catch (const Stopped&) {
        // It is among the diagnostics.
    }
    for (const Diagnostic& diagnostic : session.result.diagnostics)
        if (diagnostic.severity == Severity::error)
            throw DebugError{diagnostic.message + didYouMean(diagnostic.suggestion)};
}

[[noreturn]] inline void refuseEffect() {
    throw DebugError{"this would change the run: it acts, sets a variable or draws a random number"};
}
[[noreturn]] inline void refuseFrame() { throw DebugError{"that thread or call has ended"}; }

} // namespace kiln

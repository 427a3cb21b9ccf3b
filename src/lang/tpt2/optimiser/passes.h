#pragma once

#include "lang/tpt2/optimiser/graph.h"

/// Each pass says whether it changed the graph, and leaves it tidy.
namespace kiln::tpt2 {

// folding.cpp
/// Works out what is constant, where kiln's arithmetic is exactly the game's. No random number is dropped.
const Node* folded(Trees trees, const Node* tree);

// locals.cpp
/// The local variables that no computed name can reach, each with a bit. Any others are left alone.
class Locals {
public:
    using Set = uint64_t;

    explicit Locals(std::span<const Line> actions);

    /// The type of each slot.
    std::vector<Type> types;

    /// The slot of the variable that this call gets or sets.
    std::optional<size_t> slotOf(const Node& access) const;
    Set readBy(const Node& tree) const;
    /// A variable that the script does not use, and that has no bit.
    const Node* newTemporary(Trees trees, Type type);

private:
    std::map<std::string_view, std::optional<size_t>> slots_;
};

/// Puts known values in the place of variables, folds, and drops stores that change nothing.
bool propagateConstants(Graph& graph, const Locals& locals);
/// Drops stores that nothing reads, and those whose value the actions that read it can work out.
bool removeStores(Graph& graph, const Locals& locals);

// branches.cpp
/// Makes one run of actions of branches that differ only in arguments and local stores.
bool mergeBranches(Graph& graph, Locals& locals);
/// Moves a call with which all branches start before their jump.
bool hoistCalls(Graph& graph, const Locals& locals);

// jumps.cpp
/// Lets blocks that end alike share their end.
bool shareTails(Graph& graph);
/// Lets a jump to a test do that test. At the end of a loop, this inverts it.
bool threadJumps(Graph& graph);

} // namespace kiln::tpt2

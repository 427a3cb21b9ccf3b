#include "lang/tpt2/optimiser/packing.h"

#include "lang/tpt2/optimiser/passes.h"
#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

/// A script with more actions or routines is far from fitting the game, and is not worked on.
constexpr size_t mostWorthPacking = 500;
constexpr size_t mostRoutinesTried = 100;
/// Threading can go round a cycle of tests for long, to no gain.
constexpr size_t roundsForEachAction = 8;

std::vector<Line> optimise(Script& script, const Lowered& lowered) {
    const std::vector<Line>& actions = lowered.actions;
    // Without a budget each action takes a frame, which a clock would show.
    const bool isTimed =
        !script.surelyHasBudget() && anyOf(actions, [](const Line& line) { return line.node->has(readsClock); });
    std::optional<Graph> graph =
        isTimed || actions.size() > mostWorthPacking ? std::nullopt : Graph::of(script, lowered);
    if (!graph) return actions;
    Locals locals(actions);
    size_t rounds = 0;
    while (rounds < actions.size() * roundsForEachAction &&
           (propagateConstants(*graph, locals) || removeStores(*graph, locals) || mergeBranches(*graph, locals) ||
            hoistCalls(*graph, locals) || shareTails(*graph) || threadJumps(*graph)))
        ++rounds;
    return rounds > 0 || graph->actionCount() < actions.size() ? graph->layOut() : actions;
}

} // namespace

Packer::Packer(Session& session, Script& script, const Structure& structure, const Calls& calls)
    : session_(session), script_(script), structure_(structure), calls_(calls),
      shared_(structure.routines.size(), true) {
    inlineWhereShorter([&] { return plain().size(); });
}

/// Inlining never costs a frame, so it wins a tie.
template <class Count> void Packer::inlineWhereShorter(const Count& countActions) {
    if (calls_.callersFirst().empty()) return;
    size_t best = countActions();
    size_t tried = 0;
    for (const size_t routine : calls_.callersFirst()) {
        if (!shared_[routine]) continue;
        if (best > mostWorthPacking || ++tried > mostRoutinesTried) return;
        shared_[routine] = false;
        const size_t count = countActions();
        shared_[routine] = count > best;
        best = std::min(best, count);
    }
}

std::vector<Line> Packer::optimised() {
    inlineWhereShorter([&] { return optimise(script_, lowered()).size(); });
    return optimise(script_, lowered());
}

} // namespace kiln::tpt2

#include "lang/tpt2/optimiser/passes.h"
#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

/// How many actions the two end with alike.
ptrdiff_t commonTail(const Block& a, const Block& b) {
    const auto isAlike = [](const Line& one, const Line& other) { return isSame(*one.node, *other.node); };
    return std::mismatch(a.actions.rbegin(), a.actions.rend(), b.actions.rbegin(), b.actions.rend(), isAlike).first -
           a.actions.rbegin();
}

bool shareTail(Graph& graph, size_t giver, size_t keeper) {
    const Block& one = graph.blocks[giver];
    const Block& other = graph.blocks[keeper];
    if (giver == keeper || !other.isLive() || !isSame(*one.exit.node, *other.exit.node)) return false;
    const ptrdiff_t size = commonTail(one, other);
    // Without a budget, a jump to the shared part would put it off by a frame.
    const bool needsNoJump =
        size == std::ssize(one.actions) && !one.isFallenInto && !one.isReturnedTo && giver != Graph::entry;
    if (size == 0 || !(graph.hasBudget || needsNoJump)) return false;

    const size_t added = graph.addBlock();
    Block& tail = graph.blocks[added];
    Block& kept = graph.blocks[keeper];
    tail.actions.assign(kept.actions.end() - size, kept.actions.end());
    tail.exit = kept.exit;
    tail.fallsThrough = std::exchange(kept.fallsThrough, true);
    for (Block* block : {&kept, &graph.blocks[giver]}) {
        block->actions.erase(block->actions.end() - size, block->actions.end());
        block->exit.node = tail.label;
    }
    graph.tidy();
    return true;
}

bool threadJump(Graph& graph, size_t source, size_t target) {
    Block& block = graph.blocks[source];
    const Block& test = graph.blocks[target];
    if (!test.isLive() || !test.actions.empty() || !test.exit.node->isChoice()) return false;
    if (contains(graph.successorsOf(target), target) || !isWorthCopying(*test.exit.node, test.sourceCount - 1))
        return false;
    const Node* exit = block.exit.node;
    if (exit->isChoice() && test.exit.node->has(drawsRandom)) return false;
    if (!graph.hasBudget && observes(*exit) && observes(*test.exit.node)) return false;
    exit = graph.trees.rewriteLeaves(
        exit, [&](const Node* leaf) { return leaf->label == test.place ? test.exit.node : leaf; });
    if (exit == block.exit.node || !isModest(*exit)) return false;
    block.exit.node = exit;
    graph.tidy();
    return true;
}

} // namespace

bool shareTails(Graph& graph) {
    for (size_t giver = 0; giver < graph.blocks.size(); ++giver) {
        const Block& block = graph.blocks[giver];
        if (!block.isLive() || block.fallsThrough || block.actions.empty()) continue;
        for (size_t keeper = 0; keeper < graph.blocks.size(); ++keeper)
            if (shareTail(graph, giver, keeper)) return true;
    }
    return false;
}

bool threadJumps(Graph& graph) {
    for (size_t source = 0; source < graph.blocks.size(); ++source) {
        if (graph.blocks[source].fallsThrough) continue;
        for (const size_t target : graph.successorsOf(source))
            if (threadJump(graph, source, target)) return true;
    }
    return false;
}

} // namespace kiln::tpt2

#include "lang/tpt2/optimiser/graph.h"

#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

bool isReturnVariable(const Node& node, const Lowered& lowered) {
    return anyOf(lowered.returnVariables, [&](std::string_view name) { return namesLocal(node, name); });
}

/// Whether all that it may go to is known, and no random number depends on what the game skips.
bool isPlainJump(const Node& jump, const Lowered& lowered) {
    const Node& target = *jump.arguments[0];
    bool isPlain = jump.calls(Builtin::jump) && target.isChoice()
                       ? !target.arguments[1]->has(drawsRandom) && !target.arguments[2]->has(drawsRandom)
                       : !target.has(drawsRandom);
    forEachLeaf(target,
                [&](const Node& leaf) { isPlain = isPlain && (!leaf.function || isReturnVariable(leaf, lowered)); });
    return isPlain;
}

} // namespace

size_t Graph::addBlock() {
    int* const place = trees.newPlace();
    *place = static_cast<int>(blocks.size());
    blocks.push_back({place, trees.label(place)});
    return blocks.size() - 1;
}

/// Each action starts as a block of its own, and `tidy` joins them.
std::optional<Graph> Graph::of(Script& script, const Lowered& lowered) {
    const std::vector<Line>& lines = lowered.actions;
    if (anyOf(lines, [&](const Line& line) { return isJump(*line.node) && !isPlainJump(*line.node, lowered); }))
        return std::nullopt;
    Graph graph(script);
    const Trees& trees = graph.trees;
    while (graph.blocks.size() < lines.size() + 2) graph.addBlock();
    const auto blockAt = [&](int64_t line) {
        return line > std::ssize(lines) ? end : end + static_cast<size_t>(std::max<int64_t>(line, 1));
    };
    const auto labelOf = [&](const Node* leaf) {
        return leaf->function ? leaf : graph.blocks[blockAt(leaf->integer())].label;
    };
    // A label that is used as a number keeps the value that it has without `-O`.
    const auto frozen = [&](const Node* tree) {
        return trees.rewrite(tree, [&](const Node* node) { return node->label ? trees.integer(*node->label) : node; });
    };
    const auto targetOf = [&](const Node* tree) { return trees.rewriteLeaves(frozen(tree), labelOf); };

    graph.blocks[entry].exit = {graph.blocks[blockAt(1)].label, {}};
    graph.blocks[entry].fallsThrough = true;
    for (size_t index = 0; index < lines.size(); ++index) {
        Line line = lines[index];
        const Node* action = line.node;
        Block& block = graph.blocks[end + 1 + index];
        const Node* next = graph.blocks[blockAt(static_cast<int64_t>(index) + 2)].label;
        block.exit = {next, line.span, line.site};
        const auto& [first, second, unused, unusedToo] = action->arguments;
        if (isJump(*action)) {
            block.exit.node = second ? trees.choice(frozen(second), targetOf(first), next) : targetOf(first);
            continue;
        }
        line.node = frozen(action);
        if (isReturnVariable(*action, lowered)) {
            line.node = trees.with(action, {first, labelOf(second)});
            graph.returns_[first->text].push_back(blockAt(second->integer()));
            graph.blocks[blockAt(second->integer())].isReturnedTo = true;
        }
        block.actions.push_back(line);
        block.fallsThrough = true;
    }
    graph.tidy();
    return graph;
}

std::vector<size_t> Graph::successorsOf(size_t block) const {
    std::vector<size_t> successors;
    const auto add = [&](size_t target) {
        if (!contains(successors, target)) successors.push_back(target);
    };
    if (blocks[block].isLive())
        forEachLeaf(*blocks[block].exit.node, [&](const Node& leaf) {
            if (leaf.label) return add(indexOf(leaf));
            // After a call that is never reached, the variable is known to be 0.
            if (const auto found = leaf.function ? returns_.find(leaf.arguments[0]->text) : returns_.end();
                found != returns_.end())
                std::for_each(found->second.begin(), found->second.end(), add);
        });
    return successors;
}

size_t Graph::actionCount() const {
    size_t count = 0;
    for (const Block& block : blocks) count += block.actionCount();
    return count;
}

bool Graph::survives(const Node& value, const Node& action) const {
    const bool mayYield = !hasBudget || action.function->cost > 0;
    return !(mayYield && observes(value)) && !(isStore(action) && mayRead(value, action));
}

bool Graph::mayTakeOver(const Node& value, const Node& action) const {
    const Function* function = action.function;
    if (function && function->waitsForCondition()) return !observes(value) && !value.has(drawsRandom);
    if (function && function->cost > 0 && value.has(readsBudget)) return false;
    if (value.has(drawsRandom) && action.has(drawsRandom)) return false;
    // Without a budget the two are a frame apart, so only one of them may look at the world.
    return hasBudget || !observes(value) || !observes(action);
}

void Graph::prune() {
    for (Block& block : blocks) {
        block.sourceCount = 0;
        block.isFallenInto = false;
    }
    for (std::vector<size_t> pending{entry}; !pending.empty();) {
        const size_t source = pending.back();
        pending.pop_back();
        for (const size_t target : successorsOf(source)) {
            if (blocks[target].sourceCount++ == 0) pending.push_back(target);
            blocks[target].isFallenInto = blocks[target].isFallenInto || blocks[source].fallsThrough;
        }
    }
    for (Block& block : std::span(blocks).subspan(end + 1))
        if (block.sourceCount == 0) block = {block.place, block.label};
}

std::vector<size_t> Graph::chainFrom(size_t block) const {
    std::vector<size_t> chain{block};
    while (blocks[chain.back()].fallsThrough) chain.push_back(indexOf(*blocks[chain.back()].exit.node));
    return chain;
}

bool Graph::tryFallingThrough(size_t block) {
    Block& source = blocks[block];
    if (!source.isLive() || source.fallsThrough || !source.exit.node->label) return false;
    const size_t target = indexOf(*source.exit.node);
    if (blocks[target].isFallenInto) return false;
    const std::vector<size_t> after = chainFrom(target);
    if (after.back() == block) return false;
    // A chain from the start to the end leaves no room for another.
    if (const std::vector<size_t> before = chainFrom(entry); after.back() == end && before.back() == block) {
        const auto liveCount =
            static_cast<size_t>(std::count_if(blocks.begin(), blocks.end(), std::mem_fn(&Block::isLive)));
        if (before.size() + after.size() <= liveCount) return false;
    }
    source.fallsThrough = blocks[target].isFallenInto = true;
    return true;
}

bool Graph::skipEmptyBlocks() {
    const auto isEmpty = [&](const Node* leaf) {
        const Block* block = leaf->label ? &blocks[indexOf(*leaf)] : nullptr;
        return block && block->isLive() && block->actions.empty() && !block->exit.node->isChoice();
    };
    const auto beyond = [&](const Node* leaf) {
        const Node* target = leaf;
        for (size_t steps = 0; isEmpty(target); target = blocks[indexOf(*target)].exit.node)
            if (++steps > blocks.size()) return leaf;
        return target;
    };
    bool hasChanged = false;
    for (Block& block : blocks) {
        if (!block.isLive() || block.fallsThrough) continue;
        const Node* exit = trees.rewriteLeaves(block.exit.node, beyond);
        hasChanged = std::exchange(block.exit.node, exit) != exit || hasChanged;
    }
    return hasChanged;
}

bool Graph::joinBlocks() {
    bool hasChanged = false;
    for (size_t index = 0; index < blocks.size(); ++index) {
        Block& block = blocks[index];
        hasChanged = tryFallingThrough(index) || hasChanged;
        while (block.fallsThrough && hasOneSource(indexOf(*block.exit.node))) {
            Block& next = blocks[indexOf(*block.exit.node)];
            block.actions.insert(block.actions.end(), next.actions.begin(), next.actions.end());
            block.exit = next.exit;
            block.fallsThrough = next.fallsThrough;
            next = {next.place, next.label};
            hasChanged = true;
        }
    }
    return hasChanged;
}

void Graph::tidy() {
    do {
        prune();
        if (skipEmptyBlocks()) prune();
    } while (joinBlocks());
}

std::vector<Line> Graph::layOut() {
    std::vector<size_t> order;
    std::vector<size_t> last;
    for (size_t index = 0; index < blocks.size(); ++index) {
        if (blocks[index].isFallenInto || !blocks[index].isLive()) continue;
        const std::vector<size_t> chain = chainFrom(index);
        std::vector<size_t>& part = chain.back() == end ? last : order;
        part.insert(part.end(), chain.begin(), chain.end());
    }
    order.insert(order.end(), last.begin(), last.end());

    const size_t count = actionCount();
    size_t done = 0;
    for (const Block& block : blocks) *block.place = static_cast<int>(count) + 1;
    for (const size_t index : order) {
        const Block& block = blocks[index];
        *block.place = static_cast<int>(done) + 1;
        done += block.actionCount();
    }
    std::vector<Line> lines;
    for (const size_t index : order) {
        const Block& block = blocks[index];
        lines.insert(lines.end(), block.actions.begin(), block.actions.end());
        if (!block.isLive() || block.fallsThrough) continue;
        lines.push_back(block.exit);
        lines.back().node =
            trees.jump(block.exit.node, [&](const Node& to) { return to.label && *to.label == std::ssize(lines) + 1; });
    }
    for (const Block& block : blocks)
        if (*block.place > std::ssize(lines)) *block.place = std::max(*block.place, pastTheEnd);
    return lines;
}

} // namespace kiln::tpt2

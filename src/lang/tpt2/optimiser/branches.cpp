#include "lang/tpt2/optimiser/passes.h"
#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

/// A store that may be done on every path, if the others store the old value.
bool isHarmless(const Locals& locals, const Node& action) {
    return isStore(action) && locals.slotOf(action) && !action.has(drawsRandom);
}

/// A value for each of some blocks that a jump may go to.
using ByBlock = std::map<size_t, const Node*>;

/// The value for the block that `jump` goes to, given that it is one of those. Null if it never is.
const Node* valueAfter(Trees trees, const Node& jump, const ByBlock& values) {
    if (!jump.isChoice()) {
        const auto found = jump.label ? values.find(Graph::indexOf(jump)) : values.end();
        return found == values.end() ? nullptr : found->second;
    }
    const Node* then = valueAfter(trees, *jump.arguments[1], values);
    const Node* otherwise = valueAfter(trees, *jump.arguments[2], values);
    if (!then || !otherwise || isSame(*then, *otherwise)) return then ? then : otherwise;
    return trees.choice(jump.arguments[0], then, otherwise);
}

/// Finds one call that does what each block's call does, if there is one. A variable with a bit keeps its constant
/// name.
const Node* mergedCall(Trees trees, const Locals& locals, const Node& jump, const ByBlock& calls) {
    const Node* model = calls.begin()->second;
    for (const auto& [block, call] : calls)
        if (call->function != model->function || locals.slotOf(*call) != locals.slotOf(*model)) return nullptr;
    Arguments arguments = {};
    for (size_t index = 0; index < model->function->arity; ++index) {
        ByBlock values;
        for (const auto& [block, call] : calls) {
            const Node* value = values[block] = call->arguments[index];
            const Node* first = model->arguments[index];
            if ((value->has(drawsRandom) || first->has(drawsRandom)) && !isSame(*value, *first)) return nullptr;
        }
        arguments[index] = valueAfter(trees, jump, values);
    }
    const Node* merged = trees.with(model, arguments);
    return isModest(*merged) ? merged : nullptr;
}

/// Whether a merged call may do the tests of a jump.
bool mayTest(const Graph& graph, const Node& jump, const ByBlock& calls) {
    return !jump.has(drawsRandom) &&
           !anyOf(calls, [&](const auto& call) { return !graph.mayTakeOver(jump, *call.second); });
}

/// Some of the blocks that one jump goes to, which all go on alike. An arm may be the block that the others go to.
class Merger {
public:
    Merger(const Graph& graph, Locals& locals, size_t fork, std::vector<size_t> arms, bool withEmptyArm)
        : graph_(graph), locals_(locals), trees_(graph.trees), fork_(fork), arms_(std::move(arms)),
          jump_(graph.blocks[fork].exit.node), exit_(graph.blocks[arms_[0]].exit) {
        ByBlock labels;
        for (const size_t arm : arms_) rest_[arm] = graph.blocks[arm].actions;
        if (withEmptyArm) rest_[Graph::indexOf(*exit_.node)] = {};
        for (const auto& [arm, actions] : rest_) labels[arm] = graph.blocks[arm].label;
        forEachLeaf(*jump_, [&](const Node& leaf) {
            jumpStays_ = jumpStays_ || !leaf.label || !labels.contains(Graph::indexOf(leaf));
        });
        selector_ = jumpStays_ ? valueAfter(trees_, *jump_, labels) : jump_;
    }

    /// Stores the jump's decision, for tests that would not give the same again.
    bool rememberDecision() {
        if (jumpStays_) return false;
        ByBlock numbers;
        for (const auto& [arm, actions] : rest_) numbers[arm] = trees_.integer(static_cast<double>(arm));
        const bool isSimple = jump_->arguments[1]->label && jump_->arguments[2]->label;
        const Node* decision = isSimple ? jump_->arguments[0] : valueAfter(trees_, *jump_, numbers);
        const Node* variable = locals_.newTemporary(trees_, decision->type);
        merged_.push_back(graph_.blocks[fork_].exit);
        merged_.back().node = trees_.store(variable, decision);
        selector_ = nullptr;
        for (const auto& [arm, number] : numbers) {
            const Node* label = graph_.blocks[arm].label;
            selector_ = selector_ ? trees_.choice(trees_.apply(variable, Op::equal, number), label, selector_) : label;
        }
        if (isSimple) selector_ = trees_.with(jump_, {variable, jump_->arguments[1], jump_->arguments[2]});
        return isRemembered_ = true;
    }

    std::optional<Graph> merged() {
        if (rest_.size() < 2) return std::nullopt;
        if (!isRemembered_ && selector_->has(drawsRandom)) return std::nullopt;
        isCurrent_ = !jumpStays_ || graph_.hasBudget || !observes(*selector_);
        while (anyOf(rest_, [](const auto& arm) { return !arm.second.empty(); }))
            if (!mergeNext()) return std::nullopt;
        return rebuilt();
    }

private:
    /// Takes the next action of each arm, or of those that start with a store to one variable.
    bool mergeNext() {
        const auto startsHarmlessly = [&](const auto& arm) {
            return !arm.second.empty() && isHarmless(locals_, *arm.second[0].node);
        };
        const auto storing = findIf(rest_, startsHarmlessly);
        Line line = (storing == rest_.end() ? rest_.begin() : storing)->second[0];
        ByBlock calls;
        for (auto& [arm, actions] : rest_) {
            const Node* name = line.node->arguments[0];
            if (storing != rest_.end() && (actions.empty() || !isHarmless(locals_, *actions[0].node) ||
                                           !namesLocal(*actions[0].node, name->text))) {
                const Node* variable = trees_.local(name->text, line.node->arguments[1]->type);
                calls[arm] = trees_.store(variable, variable);
                continue;
            }
            // Without a budget, no effect may come later than it did.
            const auto position = static_cast<size_t>(actions.data() - graph_.blocks[arm].actions.data());
            if (storing == rest_.end() && !graph_.hasBudget && merged_.size() > position + (jumpStays_ ? 0 : 1))
                return false;
            calls[arm] = actions[0].node;
            actions = actions.subspan(1);
        }
        const bool tests = anyOf(calls, [&](const auto& call) { return !isSame(*call.second, *line.node); });
        if (tests && !(isCurrent_ && mayTest(graph_, *selector_, calls))) return false;
        line.node = mergedCall(trees_, locals_, *selector_, calls);
        if (!line.node) return false;
        isCurrent_ = isCurrent_ && (isRemembered_ || graph_.survives(*selector_, *line.node));
        merged_.push_back(line);
        return true;
    }

    std::optional<Graph> rebuilt() const {
        Graph graph = graph_;
        const auto falling = findIf(arms_, [&](size_t arm) { return graph.blocks[arm].fallsThrough; });
        const size_t preferredArm = falling == arms_.end() ? arms_[0] : *falling;
        const size_t hostIndex = jumpStays_ ? preferredArm : fork_;
        Block& host = graph.blocks[hostIndex];
        if (jumpStays_) {
            host.actions.clear();
            graph.blocks[fork_].exit.node = trees_.rewriteLeaves(jump_, [&](const Node* leaf) {
                return leaf->label && rest_.contains(Graph::indexOf(*leaf)) ? host.label : leaf;
            });
        }
        host.actions.insert(host.actions.end(), merged_.begin(), merged_.end());
        host.exit = exit_;
        graph.prune();
        graph.tryFallingThrough(hostIndex);
        if (falling != arms_.end() && !host.fallsThrough) return std::nullopt;
        const size_t frames = (jumpStays_ ? 1 : 0) + merged_.size() + (host.fallsThrough ? 0 : 1);
        for (const auto& [arm, actions] : rest_) {
            const Block& old = graph_.blocks[arm];
            const size_t framesInArm = old.actions.size() + (old.fallsThrough ? 0 : 1);
            const size_t before = 1 + (contains(arms_, arm) ? framesInArm : 0);
            if (!graph.hasBudget && frames > before) return std::nullopt;
        }
        graph.tidy();
        return graph.actionCount() < graph_.actionCount() ? std::optional(std::move(graph)) : std::nullopt;
    }

    const Graph& graph_;
    Locals& locals_;
    Trees trees_;
    size_t fork_;
    std::vector<size_t> arms_;
    const Node* jump_;
    Line exit_;
    /// For each arm, the lines that are not merged yet.
    std::map<size_t, std::span<const Line>> rest_;
    /// The jump must stay, because it also goes to other blocks.
    bool jumpStays_ = false;
    /// The jump, as far as it tells the arms apart.
    const Node* selector_ = nullptr;
    bool isRemembered_ = false;
    /// The selector still gives what the jump would have.
    bool isCurrent_ = true;
    std::vector<Line> merged_;
};

std::vector<const Function*> shapeOf(const Locals& locals, const Block& block) {
    std::vector<const Function*> shape;
    for (const Line& line : block.actions)
        if (!isHarmless(locals, *line.node)) shape.push_back(line.node->function);
    return shape;
}

bool mergeArms(Graph& graph, Locals& locals, size_t fork, const std::vector<size_t>& arms) {
    const Block& first = graph.blocks[arms[0]];
    const Node& exit = *first.exit.node;
    const bool hasEmptyArm =
        exit.label && contains(graph.successorsOf(fork), Graph::indexOf(exit)) && shapeOf(locals, first).empty();
    for (const bool withEmptyArm : {true, false})
        for (const bool remembers : {false, true}) {
            if (withEmptyArm ? !hasEmptyArm : arms.size() < 2) continue;
            Merger merger(graph, locals, fork, arms, withEmptyArm);
            if (remembers && !merger.rememberDecision()) continue;
            if (std::optional<Graph> merged = merger.merged()) {
                graph = std::move(*merged);
                return true;
            }
        }
    return false;
}

bool isFork(const Block& block) { return block.isLive() && block.exit.node->isChoice(); }

} // namespace

bool mergeBranches(Graph& graph, Locals& locals) {
    for (size_t fork = graph.blocks.size(); fork-- > 0;) {
        if (!isFork(graph.blocks[fork])) continue;
        std::vector<std::vector<size_t>> groups;
        for (const size_t arm : graph.successorsOf(fork)) {
            const Block& block = graph.blocks[arm];
            if (!graph.hasOneSource(arm) || block.actions.empty()) continue;
            const auto group = findIf(groups, [&](const std::vector<size_t>& arms) {
                const Block& other = graph.blocks[arms[0]];
                return isSame(*other.exit.node, *block.exit.node) && shapeOf(locals, other) == shapeOf(locals, block);
            });
            (group == groups.end() ? groups.emplace_back() : *group).push_back(arm);
        }
        for (const std::vector<size_t>& arms : groups)
            if (mergeArms(graph, locals, fork, arms)) return true;
    }
    return false;
}

bool hoistCalls(Graph& graph, const Locals& locals) {
    for (size_t fork = 0; fork < graph.blocks.size(); ++fork) {
        if (!isFork(graph.blocks[fork])) continue;
        const Node& jump = *graph.blocks[fork].exit.node;
        ByBlock calls;
        bool allFit = true;
        forEachLeaf(jump, [&](const Node& leaf) {
            const size_t arm = leaf.label ? Graph::indexOf(leaf) : Graph::end;
            allFit = allFit && graph.hasOneSource(arm) && !graph.blocks[arm].actions.empty();
            if (allFit) calls[arm] = graph.blocks[arm].actions[0].node;
        });
        if (!allFit || calls.size() < 2 || !mayTest(graph, jump, calls)) continue;
        Line line = graph.blocks[calls.begin()->first].actions[0];
        line.node = mergedCall(graph.trees, locals, jump, calls);
        if (!line.node || !graph.survives(jump, *line.node)) continue;
        graph.blocks[fork].actions.push_back(line);
        for (const auto& [arm, call] : calls) graph.blocks[arm].actions.erase(graph.blocks[arm].actions.begin());
        graph.tidy();
        return true;
    }
    return false;
}

} // namespace kiln::tpt2

#include "lang/tpt2/optimiser/passes.h"
#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

Locals::Set bitOf(size_t slot) { return Locals::Set{1} << slot; }

std::optional<size_t> slotSetBy(const Locals& locals, const Node& action) {
    return isStore(action) ? locals.slotOf(action) : std::nullopt;
}

/// For each slot, its value, or null if that is not known.
using KnownValues = std::vector<const Node*>;

void noteStore(KnownValues& known, const Locals& locals, const Node& action) {
    constexpr size_t usualCopies = 20;
    const Node* value = action.arguments[1];
    if (const auto slot = slotSetBy(locals, action))
        known[*slot] = value->isConstant() && isWorthCopying(*value, usualCopies) ? value : nullptr;
}

/// The values that are known at the start of each block that can be reached.
std::vector<std::optional<KnownValues>> knownValues(const Graph& graph, const Locals& locals) {
    std::vector<std::optional<KnownValues>> known(graph.blocks.size());
    KnownValues& zeros = known[Graph::entry].emplace();
    for (const Type type : locals.types) zeros.push_back(graph.trees.number(type, 0));
    for (std::vector<size_t> pending{Graph::entry}; !pending.empty();) {
        const size_t block = pending.back();
        pending.pop_back();
        KnownValues after = *known[block];
        for (const Line& line : graph.blocks[block].actions) noteStore(after, locals, *line.node);
        for (const size_t next : graph.successorsOf(block)) {
            bool hasChanged = !known[next];
            if (hasChanged) known[next] = after;
            for (size_t slot = 0; slot < after.size(); ++slot)
                if (const Node*& value = (*known[next])[slot];
                    value && !(after[slot] && isSame(*value, *after[slot]))) {
                    value = nullptr;
                    hasChanged = true;
                }
            if (hasChanged) pending.push_back(next);
        }
    }
    return known;
}

Locals::Set liveBefore(const Locals& locals, const Node& action, Locals::Set live) {
    if (const auto slot = slotSetBy(locals, action)) live &= ~bitOf(*slot);
    return live | locals.readBy(action);
}

/// For each block, the locals that may be read after its exit.
std::vector<Locals::Set> liveAfterBlocks(const Graph& graph, const Locals& locals) {
    const size_t count = graph.blocks.size();
    std::vector<Locals::Set> before(count);
    std::vector<Locals::Set> passing(count, ~Locals::Set{0});
    std::vector<std::vector<size_t>> successors(count);
    for (size_t index = 0; index < count; ++index) {
        const Block& block = graph.blocks[index];
        if (!block.isLive()) continue;
        successors[index] = graph.successorsOf(index);
        before[index] = locals.readBy(*block.exit.node);
        for (auto line = block.actions.rbegin(); line != block.actions.rend(); ++line) {
            before[index] = liveBefore(locals, *line->node, before[index]);
            if (const auto slot = slotSetBy(locals, *line->node)) passing[index] &= ~bitOf(*slot);
        }
    }
    std::vector<Locals::Set> after(count);
    for (bool hasChanged = true; std::exchange(hasChanged, false);)
        for (size_t index = count; index-- > 0;) {
            for (const size_t next : successors[index]) after[index] |= before[next];
            const Locals::Set live = before[index] | (after[index] & passing[index]);
            hasChanged = std::exchange(before[index], live) != live || hasChanged;
        }
    return after;
}

/// A bound on the length of a value as text.
size_t longestTextOf(const Node& value) {
    // Far more than a number or one of the game's own names takes.
    constexpr size_t shortText = 1000;
    if (value.type != Type::string) return shortText;
    if (value.isConstant()) return value.text.size();
    if (accessesVariable(value)) return longestStoredText;
    if (value.isChoice()) return std::max(longestTextOf(*value.arguments[1]), longestTextOf(*value.arguments[2]));
    if (value.calls(Builtin::concat)) return longestTextOf(*value.arguments[0]) + longestTextOf(*value.arguments[1]);
    if (value.calls(Builtin::substring) && value.arguments[2]->isConstant())
        return static_cast<size_t>(std::max(value.arguments[2]->integer(), 0));
    const Node* first = value.arguments[0];
    return first ? std::max(longestTextOf(*first), shortText) : shortText;
}

/// Lets the actions that read what `block.actions[at]` stores work the value out, if all of them can.
bool passValueOn(const Graph& graph, const Locals& locals, Block& block, size_t at, bool isLiveAfterBlock) {
    const Node& store = *block.actions[at].node;
    const std::string_view name = store.arguments[0]->text;
    const Node* value = store.arguments[1];
    const bool draws = value->has(drawsRandom);
    const bool mayBeCut = longestTextOf(*value) > longestStoredText;
    std::vector<std::pair<Line*, const Node*>> edits;
    bool isCurrent = true;
    size_t useCount = 0;
    for (size_t index = at + 1;; ++index) {
        const bool isExit = index == block.actions.size();
        Line& line = isExit ? block.exit : block.actions[index];
        const Node& action = *line.node;
        if (const Uses uses = usesOf(name, action); uses.count > 0) {
            if (!isCurrent || mayBeCut || !graph.mayTakeOver(*value, action)) return false;
            useCount += uses.count;
            if (draws ? useCount > 1 || uses.isConditional : !isWorthCopying(*value, useCount - 1)) return false;
            edits.emplace_back(&line, graph.trees.rewrite(&action, [&](const Node* node) {
                return node->type != Type::nothing && namesLocal(*node, name) ? value : node;
            }));
            if (!isModest(*edits.back().second)) return false;
        }
        if (isExit && isLiveAfterBlock) return false;
        if (isExit || slotSetBy(locals, action) == locals.slotOf(store)) break;
        isCurrent = isCurrent && graph.survives(*value, action) && !(draws && action.has(drawsRandom));
    }
    if (draws && edits.empty()) return false;
    for (const auto& [line, node] : edits) line->node = node;
    return true;
}

} // namespace

Locals::Locals(std::span<const Line> actions) {
    std::vector<const Node*> accesses;
    std::vector<const Node*> computedNames;
    for (const Line& line : actions)
        forEachNode(*line.node, [&](const Node& node) {
            if (!node.function || !node.function->isLocal()) return;
            const bool isPlain = node.arguments[0]->isConstant() && !node.calls(Builtin::unsetLocal);
            (isPlain ? accesses : computedNames).push_back(isPlain ? &node : node.arguments[0]);
        });
    for (const Node* access : accesses) {
        const Node& name = *access->arguments[0];
        const Type type = isStore(*access) ? access->arguments[1]->type : access->type;
        const auto [entry, isNew] = slots_.try_emplace(name.text);
        std::optional<size_t>& slot = entry->second;
        if (slot && types[*slot] != type) slot.reset();
        if (!isNew || types.size() == std::numeric_limits<Set>::digits ||
            anyOf(computedNames, [&](const Node* other) { return mayBeOneName(name, *other); }))
            continue;
        slot = types.size();
        types.push_back(type);
    }
}

std::optional<size_t> Locals::slotOf(const Node& access) const {
    if (!access.function || !access.function->isLocal() || !access.arguments[0]->isConstant()) return std::nullopt;
    const auto found = slots_.find(access.arguments[0]->text);
    return found == slots_.end() ? std::nullopt : found->second;
}

Locals::Set Locals::readBy(const Node& tree) const {
    if (!tree.has(readsLocal)) return 0;
    const std::optional<size_t> slot = tree.type == Type::nothing ? std::nullopt : slotOf(tree);
    Set read = slot ? bitOf(*slot) : 0;
    for (const Node* argument : tree.arguments)
        if (argument) read |= readBy(*argument);
    return read;
}

const Node* Locals::newTemporary(Trees trees, Type type) {
    size_t number = 1;
    while (slots_.contains(formatted("way.{}", number))) ++number;
    const Node* variable = trees.local(formatted("way.{}", number), type);
    slots_.try_emplace(variable->arguments[0]->text);
    return variable;
}

bool propagateConstants(Graph& graph, const Locals& locals) {
    bool hasChanged = false;
    std::vector<std::optional<KnownValues>> atStart = knownValues(graph, locals);
    for (size_t index = 0; index < graph.blocks.size(); ++index) {
        Block& block = graph.blocks[index];
        if (!block.isLive()) continue;
        KnownValues& known = *atStart[index];
        const auto simplify = [&](Line& line) {
            const Node* filled = graph.trees.rewrite(line.node, [&](const Node* node) {
                const std::optional<size_t> slot = node->type == Type::nothing ? std::nullopt : locals.slotOf(*node);
                return slot && known[*slot] ? known[*slot] : node;
            });
            const Node* simpler = folded(graph.trees, filled);
            hasChanged = std::exchange(line.node, simpler) != simpler || hasChanged;
        };
        std::vector<Line> kept;
        for (Line line : block.actions) {
            simplify(line);
            const std::optional<size_t> slot = slotSetBy(locals, *line.node);
            const Node* value = line.node->arguments[1];
            if (slot && (locals.slotOf(*value) == slot || (known[*slot] && isSame(*known[*slot], *value)))) continue;
            noteStore(known, locals, *line.node);
            kept.push_back(line);
        }
        hasChanged = hasChanged || kept.size() < block.actions.size();
        block.actions = std::move(kept);
        simplify(block.exit);
    }
    if (hasChanged) graph.tidy();
    return hasChanged;
}

bool removeStores(Graph& graph, const Locals& locals) {
    bool hasChanged = false;
    const std::vector<Locals::Set> live = liveAfterBlocks(graph, locals);
    for (size_t index = 0; index < graph.blocks.size(); ++index) {
        Block& block = graph.blocks[index];
        for (size_t at = block.actions.size(); at-- > 0;) {
            const std::optional<size_t> slot = slotSetBy(locals, *block.actions[at].node);
            if (!slot || !passValueOn(graph, locals, block, at, (live[index] & bitOf(*slot)) != 0)) continue;
            block.actions.erase(block.actions.begin() + static_cast<ptrdiff_t>(at));
            hasChanged = true;
        }
    }
    if (hasChanged) graph.tidy();
    return hasChanged;
}

} // namespace kiln::tpt2

#pragma once

#include "lang/tpt2/structure/lowering.h"

#include <map>

namespace kiln::tpt2 {

/// Actions that run one after the other, and then a jump.
struct Block {
    /// The block's label. Its value is the block's index, until the graph is laid out.
    int* place;
    const Node* label;
    std::vector<Line> actions = {};
    /// The block goes to a label, a return variable, or a nested `if()` of those. The script's end and a dropped block
    /// have no node here.
    Line exit = {};
    /// The block that it goes to follows it in the script, so the exit takes no action.
    bool fallsThrough = false;
    /// A return variable may hold its label.
    bool isReturnedTo = false;

    // `Graph::tidy` works these out.
    size_t sourceCount = 0;
    bool isFallenInto = false;

    bool isLive() const { return exit.node != nullptr; }
    size_t actionCount() const { return actions.size() + (isLive() && !fallsThrough ? 1 : 0); }
};

/// A script's actions as basic blocks. No change to it may add an action to any path through it.
class Graph {
public:
    static constexpr size_t entry = 0;
    static constexpr size_t end = 1;

    /// There is no graph if a jump is computed, since every action must then keep its number.
    static std::optional<Graph> of(Script& script, const Lowered& lowered);

    Trees trees;
    /// Without a budget, every action ends the script's turn.
    bool hasBudget;
    std::vector<Block> blocks = {};

    static size_t indexOf(const Node& label) { return static_cast<size_t>(*label.label); }
    size_t addBlock();
    /// Lists each successor once.
    std::vector<size_t> successorsOf(size_t block) const;
    /// Whether only one block leads to it, and by its label.
    bool hasOneSource(size_t block) const {
        return block != end && blocks[block].sourceCount == 1 && !blocks[block].isReturnedTo;
    }
    size_t actionCount() const;

    /// Whether `value` is the same after `action` as before it.
    bool survives(const Node& value, const Node& action) const;
    /// Whether `action` may work out a value that the action before it did.
    bool mayTakeOver(const Node& value, const Node& action) const;

    /// Drops the blocks that nothing leads to, and counts each one's sources.
    void prune();
    /// Lets its exit take no action, if the block that it goes to can be put after it.
    bool tryFallingThrough(size_t block);
    /// Also skips empty blocks, joins those that can be one, and saves what jumps it can.
    void tidy();
    /// The graph is of no use afterwards.
    std::vector<Line> layOut();

private:
    explicit Graph(Script& script) : trees(script), hasBudget(script.surelyHasBudget()) {}

    std::vector<size_t> chainFrom(size_t block) const;
    bool skipEmptyBlocks();
    bool joinBlocks();

    /// For each return variable, the blocks that it may lead to.
    std::map<std::string_view, std::vector<size_t>> returns_;
};

/// Whether a line that the optimiser made is small enough for the game and its editors.
inline bool isModest(const Node& node) { return node.size <= 2000 && node.depth <= 100; }
/// Each further copy of a value makes the code longer, and the game work more.
inline bool isWorthCopying(const Node& value, size_t copies) { return value.size * copies <= 200; }

} // namespace kiln::tpt2

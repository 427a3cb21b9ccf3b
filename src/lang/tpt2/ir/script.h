#pragma once

#include "lang/tpt2/ir/functions.h"
#include "source/sources.h"
#include "support/arena.h"

#include <memory>
#include <optional>

namespace kiln::tpt2 {

/// The game cuts a string to this many UTF-16 units when it is stored in a variable.
inline constexpr size_t longestStoredText = 65'536;

/// A call or a constant.
struct Node {
    /// The function is null for a constant.
    const Function* function = nullptr;
    Type type = Type::nothing;
    // These three are of the whole tree, and `Script::make` works them out.
    uint8_t traits = 0;
    uint16_t depth = 1;
    /// A long string counts as several nodes.
    uint32_t size = 1;
    /// A bool is 0 or 1. A vector is `number` and `y`.
    double number = 0;
    float y = 0;
    std::string_view text = {};
    /// A label is a constant whose value comes later, and so is never folded.
    const int* label = nullptr;
    std::array<const Node*, mostArguments> arguments = {};

    bool isConstant() const { return !function && !label; }
    bool has(unsigned someTraits) const { return (traits & someTraits) != 0; }
    bool isChoice() const { return calls(Builtin::choice); }
    bool isNumber() const { return type == Type::integer || type == Type::real; }
    bool calls(Builtin builtin) const { return function && function->builtin == builtin; }
    bool calls(Builtin builtin, Type operands) const { return function && function == functionOf(builtin, operands); }
    int32_t integer() const { return label ? *label : static_cast<int32_t>(number); }
};

/// Whether a constant may be passed for this parameter.
inline bool fitsDomain(const Parameter& parameter, const Node& argument) {
    const Domain* domain = parameter.domain;
    if (!domain || !argument.isConstant()) return true;
    return argument.isNumber() ? argument.number >= domain->least && argument.number <= domain->most
                               : domain->holds(argument.text);
}

inline constexpr size_t mostActions = 50;
/// The value of a label after the last action.
inline constexpr int pastTheEnd = 99;

struct Line {
    const Node* node;
    Span span;
    /// If the line belongs to an inlined function, this is the call.
    Span site = {};
    /// The line of the macro that this line comes from. Only a debugger needs it.
    Span macro = {};
};

/// What the game stores of a script.
class Script {
public:
    /// The name has the script's package and a colon in front, if there is a package.
    std::string name;
    std::vector<Line> impulses;
    std::vector<Line> conditions;
    std::vector<Line> actions;
    std::optional<int32_t> budget;
    std::optional<bool> useBudget;

    bool hasLines() const { return !impulses.empty() || !conditions.empty() || !actions.empty(); }

    /// In a script without a budget, each action takes a frame.
    bool surelyHasBudget() const { return useBudget == true && budget.value_or(0) != 0; }

    const Node* make(const Node& given) {
        constexpr uint32_t hugeSize = 1U << 28;
        constexpr size_t bytesOfOneNode = 16;
        Node* node = memory_.make(given);
        node->size = static_cast<uint32_t>(1 + node->text.size() / bytesOfOneNode);
        if (!node->function) return node;
        node->traits = node->function->traits;
        node->depth = 1;
        for (const Node* argument : node->arguments) {
            if (!argument) break;
            node->traits |= argument->traits;
            node->depth = std::max<uint16_t>(node->depth, argument->depth + 1);
            node->size = std::min(node->size + argument->size, hugeSize);
        }
        return node;
    }
    int* makeLabel() { return memory_.make(pastTheEnd); }
    std::string_view keep(std::string_view text) { return memory_.keep(text); }

private:
    Arena memory_;
};

} // namespace kiln::tpt2

#pragma once

#include "lang/tpt2/ir/functions.h"
#include "source/sources.h"
#include "support/arena.h"

#include <memory>
#include <optional>

namespace kiln::tpt2 {

/// A call or a constant.
struct Node {
    /// Null for a constant.
    const Function* function = nullptr;
    Type type = Type::nothing;
    uint16_t depth = 1;
    /// A bool is 0 or 1. A vector is `number` and `y`.
    double number = 0;
    float y = 0;
    std::string_view text = {};
    /// A label is a constant whose value comes later, and so is never folded.
    const int* label = nullptr;
    std::array<const Node*, mostArguments> arguments = {};

    bool isConstant() const { return !function && !label; }
    bool isNumber() const { return type == Type::integer || type == Type::real; }
    bool calls(std::string_view gameName) const { return function && function->gameName == gameName; }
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
};

/// What the game stores of a script.
class Script {
public:
    /// With its package and a colon in front, if it has one.
    std::string name;
    std::vector<Line> impulses;
    std::vector<Line> conditions;
    std::vector<Line> actions;
    std::optional<int32_t> budget;
    std::optional<bool> useBudget;

    bool hasLines() const { return !impulses.empty() || !conditions.empty() || !actions.empty(); }

    const Node* make(const Node& node) { return memory_.make(node); }
    std::string_view keep(std::string_view text) { return memory_.keep(text); }

private:
    Arena memory_;
};

} // namespace kiln::tpt2

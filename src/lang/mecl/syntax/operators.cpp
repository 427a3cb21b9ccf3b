#include "lang/mecl/syntax/operators.h"

#include "support/names.h"

namespace kiln::mecl {
namespace {

// Both lists are in the order of their enums, without `none`.
constexpr std::string_view operatorSpellings[] = {
    "*", "/", "%", "+", "-", "<", "<=", ">", ">=", "==", "!=", "&", "^", "|", "and", "or", "!", "&&", "||"};
constexpr FixedTable operatorTable(operatorSpellings);
constexpr std::string_view intrinsicNames[] = {"__pop", "__pick", "__ref", "__byte", "__int", "__float", "__utf8"};
constexpr FixedTable intrinsicTable(intrinsicNames);

} // namespace

std::string_view spellingOf(Operator op) {
    return op == Operator::none ? "" : operatorSpellings[static_cast<size_t>(op) - 1];
}

Operator operatorSpelt(std::string_view text) {
    const std::string_view* found = operatorTable.find(text);
    return found ? static_cast<Operator>(found - operatorSpellings + 1) : Operator::none;
}

std::string_view spellingInThecl(std::string_view text) {
    if (text == "and") return "&&";
    return text == "or" ? "||" : text;
}

Intrinsic intrinsicNamed(std::string_view name) {
    const std::string_view* found = name.starts_with("__") ? intrinsicTable.find(name) : nullptr;
    return found ? static_cast<Intrinsic>(found - intrinsicNames + 1) : Intrinsic::none;
}

} // namespace kiln::mecl

#include "lang/mtl/tools/convert/mtl_rewriter.h"

#include "lang/mtl/spec/keywords.h"
#include "support/portable_math.h"
#include "support/short_list.h"

namespace kiln::mtl {
namespace {

bool takesInteger(ValueType type) { return type == ValueType::Int || isStateNumber(type) || isResource(type); }

bool takesInteger(const TriggerSpec& trigger, size_t count, size_t index) {
    const auto takesFloat = [&](const Signature& each) {
        return each.parameters.size() == count && !takesInteger(each.parameters[index]);
    };
    return !trigger.isSelection() && !anyOf(trigger.mugen, takesFloat) && !anyOf(trigger.ikemen, takesFloat);
}

/// Returns whether MTL refuses a float as this operand.
bool takesInteger(const Expr& value, size_t index) {
    switch (value.kind) {
    case ExprKind::trigger: return takesInteger(specOf(value.trigger), value.operands.size(), index);
    case ExprKind::binary: return isBitwise(value.op) || value.op == Operator::remainder;
    case ExprKind::unary: return value.op == Operator::bitNot;
    case ExprKind::assignment: return index == 1 && !value.type->isFloat();
    default: return contains(std::array{ExprKind::irregular, ExprKind::redirect, ExprKind::prefixed}, value.kind);
    }
}

bool asksOwnState(const Expr& value) {
    const bool isOwn = !value.player || contains(std::array{RedirectId::root, RedirectId::parent, RedirectId::helper},
                                                 value.player->redirect);
    return isOwn && (value.is(TriggerId::StateNo) || value.is(TriggerId::PrevStateNo));
}

} // namespace

MtlRewriter::MtlRewriter(Session& session, const Types& types, const StateNames& states, const VariableNames& variables,
                         bool isOld)
    : session_(session), types_(types), states_(states), variables_(variables), isOld_(isOld),
      build_(session, types, arena_) {}

ExprPtr MtlRewriter::rebuilt(ExprPtr value, Exprs operands, ExprPtr player) {
    // MTL would take the sum in `AnimElem = 7 + Time` for the element, so that needs its parentheses.
    const bool isAmbiguous = value->kind == ExprKind::binary && levelOf(value->op) >= sumLevel && value->takesComma;
    if (!isAmbiguous && player == value->player &&
        std::equal(operands.begin(), operands.end(), value->operands.begin()))
        return value;
    Expr copy = *value;
    copy.player = player;
    const auto isFloat = [&](ExprPtr operand) { return operand->type == &types_.real; };
    if (copy.kind == ExprKind::binary && isFloat(value) && !anyOf(operands, isFloat)) copy.type = types_.numeric;
    return build_.make(copy, operands);
}

/// CNS goes by the first letter of some keywords, and passes over flags that it does not know.
ExprPtr MtlRewriter::rewriteKeyword(ExprPtr word) {
    const Type& type = *word->type;
    if (!type.keywords || type.constants.find(word->text)) return word;
    std::string spelling(unquoted(word->text));
    if (!type.keywords->initials.empty()) spelling = spellingOfKeyword(type.keywords->type, word->integer());
    if (type.keywords->combines)
        std::erase_if(spelling, [&](char letter) { return !type.constants.find({&letter, 1}); });
    return spelling == word->text ? word : build_.word(session_.keep(spelling), type);
}

/// MTL works out a power of two constants exactly. Where the engine gets another result, that one is written.
ExprPtr MtlRewriter::rewritePower(ExprPtr power) {
    const int32_t base = (*power)[0].integer();
    const int32_t exponent = (*power)[1].integer();
    const int32_t result = integerPower(base, static_cast<uint32_t>(exponent), isOld_);
    return exponent < 0 || result == portable::pow<double>(base, exponent) ? power : build_.integer(result);
}

/// An opponent has none of the character's own states.
ExprPtr MtlRewriter::rewriteStateNumber(ExprPtr value, bool isOfOpponent) {
    if (value->kind == ExprKind::trigger && specOf(value->trigger).isSelection() && value->type->isInteger())
        return rebuilt(value,
                       std::array{rewrite(value->operands[0]), rewriteStateNumber(value->operands[1], isOfOpponent),
                                  rewriteStateNumber(value->operands[2], isOfOpponent)},
                       value->player);
    const auto name = value->isNumber() && value->type->isInteger() ? states_.find(value->integer()) : states_.end();
    if (name == states_.end() || (isOfOpponent && !findCommonState(name->second))) return rewriteInteger(value);
    return build_.word(name->second, types_.integer);
}

ExprPtr MtlRewriter::rewriteOperand(const Expr& value, size_t index) {
    const ExprPtr operand = value.operands[index];
    if (index == 1 && value.kind == ExprKind::binary && isEquality(value.op) && asksOwnState(value[0]) &&
        operand->isNumber())
        return rewriteStateNumber(operand, false);
    const bool setsName = value.kind == ExprKind::assignment && !variables_.nameOf(*state, value[0]).empty();
    return takesInteger(value, index) && !setsName ? rewriteInteger(operand) : rewrite(operand);
}

ExprPtr MtlRewriter::rewrite(ExprPtr value) {
    if (value->kind == ExprKind::word) return rewriteKeyword(value);
    const auto isConstantInt = [](ExprPtr operand) { return operand->isNumber() && !operand->type->isFloat(); };
    if (value->kind == ExprKind::binary && value->op == Operator::power && allOf(value->operands, isConstantInt))
        return rewritePower(value);
    const ExprPtr player = value->player ? rewrite(value->player) : nullptr;
    if (const std::string_view name = variables_.nameOf(*state, *value); !name.empty())
        return build_.make({.kind = ExprKind::word, .type = value->type, .text = name, .player = player});
    ShortList<ExprPtr> operands;
    for (size_t index = 0; index < value->operands.size(); ++index) operands.push_back(rewriteOperand(*value, index));
    const bool computes =
        value->is(TriggerId::ifelse) || (value->kind == ExprKind::trigger && specOf(value->trigger).has(Mathematical));
    if (!player || !computes) return rebuilt(value, operands.all(), player);
    // In CNS, `enemy, abs(Life)` only needs the enemy to exist. MTL would ask for the enemy's life.
    const ExprPtr exists = build_.trigger(TriggerId::ID, types_.integer, {}, player);
    return build_.trigger(TriggerId::cond, *value->type,
                          std::array{exists, rebuilt(value, operands.all(), nullptr), build_.number(0, *value->type)});
}

/// `floor` would round a negative float the other way, and Ikemen keeps the fraction in many places where MUGEN cuts
/// it. `numeric` hands the value to the engine as it is.
ExprPtr MtlRewriter::rewriteInteger(ExprPtr value) {
    const ExprPtr rewritten = rewrite(value);
    if (rewritten->type != &types_.real || rewritten->kind == ExprKind::prefixed) return rewritten;
    return build_.make({.kind = ExprKind::word, .type = types_.numeric, .text = types_.numeric->name}, {&rewritten, 1});
}

ExprPtr MtlRewriter::rewriteArgument(const Argument& argument) {
    if (argument.isAssignment()) return rewrite(argument.value);
    const ParameterSpec& spec = *argument.spec;
    if (spec.types[0] == ValueType::Attributes) return argument.value;
    if (argument.namesState()) {
        const Transition& transition = state->transitions[argument.transition];
        return rewriteStateNumber(argument.value,
                                  transition.goesHome &&
                                      (state->opponentsEntry || transition.kind == Transition::Kind::ofOpponent));
    }
    const Exprs values = scalarsOf(argument.value);
    const ValueTypes& types =
        values.size() > spec.maxValues(spec.types) && !spec.ikemenTypes.empty() ? spec.ikemenTypes : spec.types;
    ShortList<ExprPtr> rewritten;
    for (const ExprPtr value : values)
        rewritten.push_back(takesInteger(types[rewritten.size()]) ? rewriteInteger(value) : rewrite(value));
    return argument.value->kind == ExprKind::list ? rebuilt(argument.value, rewritten.all(), nullptr) : rewritten[0];
}

} // namespace kiln::mtl

#include "lang/mecl/codegen/emitter.h"

#include "lang/mecl/catalogue.h"
#include "support/left_chain.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

/// The parameter that gives this value with no work on the stack. A local does not convert, unless it is tagged.
std::optional<Parameter> direct(const Expr& expr, bool isTagged = false) {
    const bool converts = expr.kind == ExprKind::cast &&
                          (expr[0].isConstant() ||
                           (isTagged ? expr[0].isVariable() : expr[0].kind == ExprKind::global && expr.isFloat()));
    const Expr& source = converts ? expr[0] : expr;
    if (!source.isConstant() && !source.isVariable()) return std::nullopt;
    const Expr& stored = isTagged ? source : expr;
    return Parameter{.kind = static_cast<char>(stored.type),
                     .wanted = isTagged ? static_cast<char>(expr.type) : '\0',
                     .isReference = source.isVariable(),
                     .value = source.value.as(stored.isFloat())};
}

Meaning pushOf(const Expr& expr) { return expr.isFloat() ? op::pushFloat : op::pushInt; }
Meaning storeOf(const Expr& place) { return place.isFloat() ? op::storeFloat : op::storeInt; }

/// Safe and cheap to compute even where a short circuit would skip it.
bool isHarmless(const Expr& expr) {
    if (expr.hasEffects() || expr.kind == ExprKind::pointee || expr.depth > 8) return false;
    if (expr.kind == ExprKind::operation && (expr.meaning == op::divide || expr.meaning == op::remainder) &&
        !expr[1].isConstant())
        return false;
    return allOf(expr.operands, [](const Expr* operand) { return !operand || isHarmless(*operand); });
}

/// Returns whether an argument must be computed before those after it. The stack takes the last argument first, and the
/// instruction itself reads a variable last.
bool mustComeFirst(const Expr& value, std::span<const Argument> later) {
    return anyOf(later, [&](const Argument& other) {
        return other.value->writes || (value.draws && other.value->draws && !other.value->isVariable()) ||
               (value.writes && !direct(*other.value));
    });
}

} // namespace

bool Emitter::isDirectChoice(const Expr& expr) const {
    return expr.kind == ExprKind::difficulty && !isExact_ && game_.instructionFor(op::setByDifficulty) &&
           game_.difficulties[0] == 'E' &&
           !anyOf(expr.operands, [](const Expr* choice) { return choice->draws || !direct(*choice); });
}

void Emitter::branch(const Expr& condition, bool when, Label label, std::optional<int32_t> newTime) {
    if (condition.isConstant() && !isExact_) {
        if ((condition.value.bits != 0) == when) out_.jump(op::jump, label, condition.span, newTime);
        // The game still waits for this step's time.
        else if (out_.time != 0)
            out_.emit(op::nothing, condition.span);
        return;
    }
    if (condition.kind == ExprKind::operation && !isExact_) {
        const Meaning test = condition.meaning;
        const bool testsZero =
            (test == op::equal || test == op::notEqual) && condition[1].isConstant() && condition[1].value.bits == 0;
        if (testsZero || test == op::logicalNot)
            return branch(condition[0], when == (test == op::notEqual), label, newTime);
    }
    if (condition.kind == ExprKind::shortAnd || condition.kind == ExprKind::shortOr) {
        const bool decisive = condition.kind == ExprKind::shortOr;
        const Label past = out_.newLabel();
        branch(condition[0], decisive, decisive == when ? label : past, decisive == when ? newTime : std::nullopt);
        branch(condition[1], when, label, newTime);
        return out_.place(past);
    }
    push(condition);
    out_.jump(when ? op::jumpIfNotZero : op::jumpIfZero, label, condition.span, newTime);
}

template <class Each> void Emitter::forEachDifficulty(std::array<uint8_t, 4> masks, const Each& each) {
    const uint8_t outer = out_.difficulties;
    // The two highest bits are difficulties only in the games that number them.
    const unsigned played = game_.difficulties.size() == 8 ? 0xFFU : 0x3FU;
    for (size_t level = 0; level < masks.size(); ++level) {
        out_.difficulties = outer & masks[level];
        if ((out_.difficulties & played) != 0) each(level);
    }
    out_.difficulties = outer;
}

template <class Each> void Emitter::forEachBranch(const Expr& choice, const Each& each) {
    forEachDifficulty(choice.value.bits != 0 ? bitCast<std::array<uint8_t, 4>>(choice.value.bits) : colons_,
                      [&](size_t level) {
                          if (choice.operands[level]) each(choice[level]);
                      });
}

void Emitter::pushTruth(const Expr& expr) {
    const bool either = expr.kind == ExprKind::shortOr;
    if (isHarmless(expr[1])) {
        push(expr[0]);
        push(expr[1]);
        return out_.emit(either ? op::logicalOr : op::logicalAnd, expr.span);
    }
    const Label decided = out_.newLabel();
    const Label done = out_.newLabel();
    branch(expr, either, decided);
    out_.emit(op::pushInt, expr.span, Parameter::of(Number::of(int32_t{!either})));
    out_.jump(op::jump, done, expr.span);
    out_.place(decided);
    out_.emit(op::pushInt, expr.span, Parameter::of(Number::of(int32_t{either})));
    out_.place(done);
}

void Emitter::pushPointee(const Expr& target) {
    const Meaning load = target.isFloat() ? op::loadFloat : op::loadInt;
    if (const auto pointer = direct(target[0])) return out_.emit(load, target.span, *pointer);
    push(target[0]);
    out_.emit(load, target.span);
}

void Emitter::pushChain(const Expr& last) {
    const LeftChain links(
        last, [](const Expr& expr) { return expr.kind == ExprKind::operation ? expr.operands[0] : nullptr; });
    push(links.first());
    for (const Expr* link : links) {
        if (const Expr* right = link->operands[1]) push(*right);
        out_.emit(link->meaning, link->span);
    }
}

Type Emitter::push(const Expr& expr) {
    if (const auto parameter = isExact_ && expr.kind == ExprKind::cast ? std::nullopt : direct(expr)) {
        out_.emit(pushOf(expr), expr.span, *parameter);
        return expr.type;
    }
    switch (expr.kind) {
    case ExprKind::cast: {
        // An entry converts once, when it is read. A second conversion needs the first made real.
        if (push(expr[0]) != expr[0].type)
            out_.emit(pushOf(expr[0]), expr.span, Parameter::reference(-1, expr[0].isFloat()));
        return expr[0].type;
    }
    case ExprKind::pushed: return push(expr[0]);
    case ExprKind::sequence: discard(expr[0]); return push(expr[1]);
    case ExprKind::difficulty: {
        bool uniform = true;
        forEachBranch(expr, [&](const Expr& branch) { uniform = push(branch) == expr.type && uniform; });
        return uniform ? expr.type : Type::unknown;
    }
    case ExprKind::operation: pushChain(expr); break;
    case ExprKind::shortAnd:
    case ExprKind::shortOr: pushTruth(expr); break;
    case ExprKind::pointee: pushPointee(expr); break;
    case ExprKind::address:
        out_.emit(op::addressOf, expr.span, Parameter::reference(expr.value.asInt(), expr.value.isFloat));
        break;
    case ExprKind::decrement: out_.emit(op::decrement, expr.span, *direct(expr[0])); break;
    default: break;
    }
    return expr.type;
}

void Emitter::pop(const Expr& place) {
    if (place.isVariable()) return out_.emit(place.isFloat() ? op::popFloat : op::popInt, place.span, *direct(place));
    if (const auto pointer = direct(place[0])) return out_.emit(storeOf(place), place.span, *pointer);
    const ExprPtr kept = semantics_.temporary(Type::integer, place.span);
    store(*kept, place[0]);
    out_.emit(storeOf(place), place.span, *direct(*kept));
}

void Emitter::store(const Expr& place, const Expr& value) {
    if (place.isVariable() && isDirectChoice(value))
        return out_.emit(
            place.isFloat() ? op::setFloatByDifficulty : op::setByDifficulty, place.span,
            std::array{*direct(place), *direct(value[0]), *direct(value[1]), *direct(value[2]), *direct(value[3])});
    const bool pointerOnStack = place.kind == ExprKind::pointee && !direct(place[0]);
    if (pointerOnStack) push(place[0]);
    push(value);
    if (pointerOnStack)
        out_.emit(storeOf(place), place.span);
    else
        pop(place);
}

void Emitter::storePair(const Expr& expr) {
    const auto isFixed = [](const Expr& value) {
        return value.isConstant() ||
               (value.kind == ExprKind::difficulty &&
                !anyOf(value.operands, [](const Expr* choice) { return choice && !choice->isConstant(); }));
    };
    if (isFixed(expr[3])) {
        store(expr[0], expr[2]);
        return store(expr[1], expr[3]);
    }
    push(expr[2]);
    push(expr[3]);
    pop(expr[1]);
    pop(expr[0]);
}

void Emitter::discard(const Expr& expr) {
    if (!expr.hasEffects()) return;
    switch (expr.kind) {
    case ExprKind::instruction: return instruction(expr);
    case ExprKind::store: return expr.operands[2] ? storePair(expr) : store(expr[0], expr[1]);
    case ExprKind::global:
    case ExprKind::decrement:
    case ExprKind::stacked: return store(*semantics_.temporary(expr.type, expr.span), expr);
    case ExprKind::difficulty: return forEachBranch(expr, [&](const Expr& branch) { discard(branch); });
    case ExprKind::shortAnd:
    case ExprKind::shortOr:
        if (expr[1].hasEffects()) {
            const Label past = out_.newLabel();
            branch(expr[0], expr.kind == ExprKind::shortOr, past);
            discard(expr[1]);
            return out_.place(past);
        }
        [[fallthrough]];
    default:
        for (const Expr* operand : expr.operands)
            if (operand) discard(*operand);
    }
}

std::optional<Parameter> Emitter::prepareArgument(const Expr& call, size_t index) {
    const auto [value, kind] = call.arguments[index];
    if (value->type == Type::string) return Parameter{.kind = kind, .text = value->text};
    const bool mayWait = isExact_ || value->isConstant() || op::setsParameter(call.meaning, index) ||
                         !mustComeFirst(*value, call.arguments.subspan(index + 1));
    if (mayWait && !isDirectChoice(*value)) return direct(*value, isTagged(kind));
    const ExprPtr kept = semantics_.temporary(value->type, value->span);
    store(*kept, *value);
    return direct(*kept, isTagged(kind));
}

void Emitter::instruction(const Expr& call) {
    const std::span<const Argument> arguments = call.arguments;
    if (call.meaning == op::wait && arguments.size() == 1 && isDirectChoice(*arguments[0].value)) {
        const Expr& frames = *arguments[0].value;
        return out_.emit(op::waitByDifficulty, call.span,
                         std::array{*direct(frames[0]), *direct(frames[1]), *direct(frames[2]), *direct(frames[3])});
    }
    if (op::isPush(call.meaning) && isExact_ && arguments.size() == 1) {
        push(*arguments[0].value);
        return;
    }
    if (arguments.size() > UINT8_MAX)
        session_.fail(say::instructionTooLarge, call.span, "it has more than 255 parameters");
    parameters_.clear();
    ShortList<const Expr*> pushed;
    bool textVaries = false;
    for (size_t index = 0; index < arguments.size(); ++index) {
        const auto [value, kind] = arguments[index];
        textVaries = textVaries || (value->type == Type::string && !value->isConstant());
        std::optional<Parameter> parameter = prepareArgument(call, index);
        if (!parameter) {
            pushed.push_back(value);
            const bool convertsItself = isExact_ && isTagged(kind) && value->kind == ExprKind::cast;
            parameter = Parameter::reference(game_.countsStackReferences() ? -static_cast<int32_t>(pushed.size()) : -1,
                                             (convertsItself ? (*value)[0] : *value).isFloat());
            if (isTagged(kind)) parameter->wanted = static_cast<char>(value->type);
        }
        parameter->isWide = kind == '#';
        parameters_.push_back(*parameter);
    }
    for (size_t index = pushed.size(); index-- > 0;) push(*pushed[index]);
    if (!textVaries) return out_.emitOpcode(call.opcode, call.span, parameters_);
    forEachDifficulty(colons_, [&](size_t level) {
        for (size_t index = 0; index < arguments.size(); ++index) {
            const Expr* text = arguments[index].value;
            while (text->type == Type::string && text->kind == ExprKind::difficulty) text = text->operands[level];
            parameters_[index].text = text->text;
        }
        out_.emitOpcode(call.opcode, call.span, parameters_);
    });
}

} // namespace kiln::mecl

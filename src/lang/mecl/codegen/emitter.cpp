#include "lang/mecl/codegen/emitter.h"

#include "lang/mecl/catalogue.h"
#include "support/short_list.h"

namespace kiln::mecl {
namespace {

using enum ExprKind;

constexpr Limit subSize{"sub size", 1'000'000, "instructions"};

/// The parameter that gives this value with no work on the stack. A local does not convert, except in a call.
std::optional<Parameter> direct(const Expr& expr, bool inCall = false) {
    const bool converts =
        expr.kind == cast && (inCall ? expr[0].isVariable() : expr[0].kind == global && expr.isFloat());
    const Expr& source = converts ? expr[0] : expr;
    if (!source.isConstant() && !source.isVariable()) return std::nullopt;
    const Expr& stored = inCall ? source : expr;
    return Parameter{static_cast<char>(stored.type), inCall ? static_cast<char>(expr.type) : '\0', source.isVariable(),
                     source.value.as(stored.isFloat())};
}

Parameter onStack(Type type, int32_t depth) {
    return {static_cast<char>(type), 0, true, Number::of(-depth).as(type == Type::real)};
}

bool isDirectChoice(const Expr& expr) {
    return expr.kind == difficulty && std::all_of(expr.operands.begin(), expr.operands.end(),
                                                  [](const Expr* choice) { return !choice->draws && direct(*choice); });
}

uint16_t forType(uint16_t intOpcode, const Expr& expr, int step = 1) {
    return static_cast<uint16_t>(intOpcode + (expr.isFloat() ? step : 0));
}

/// Safe and cheap to compute even where a short circuit would skip it.
bool isHarmless(const Expr& expr) {
    if (expr.hasEffects() || expr.kind == pointee || expr.depth > 8) return false;
    if (expr.kind == operation && (expr.opcode == op::divide || expr.opcode == op::remainder) && !expr[1].isConstant())
        return false;
    return std::all_of(expr.operands.begin(), expr.operands.end(),
                       [](const Expr* operand) { return !operand || isHarmless(*operand); });
}

} // namespace

Emitter::Emitter(Session& session, const Tables& tables, Semantics& semantics, Code& code, Arena& memory)
    : session_(session), tables_(tables), semantics_(semantics), code_(code), memory_(memory) {}

void Emitter::begin() {
    code_.assign(1, {});
    labels_.clear();
    time = 0;
    difficulties = allDifficulties;
}

void Emitter::reportNeedOfMua(uint16_t opcode, Span span) {
    const Operation* computes = operationOf(opcode);
    const std::string construct =
        opcode == op::floatRemainder ? "'%' on floats"
        : opcode >= op::load && opcode <= op::addressOf
            ? "a pointer"
            : formatted("'{}'", computes ? computes->name : tables_.instructions(opcode)[0].name);
    session_.report(say::needsMuaEngine, span, construct, opcode);
}

void Emitter::emit(const Instruction& instruction, Span span) {
    if (instruction.opcode >= op::firstOfMua && instruction.opcode <= op::lastOfMua &&
        session_.options.mecl.stockEngine)
        reportNeedOfMua(instruction.opcode, span);
    if (instruction.size() > UINT16_MAX) session_.fail(say::instructionTooLarge, span, "it has more than 65535 bytes");
    session_.enforce(subSize, code_.size(), span);
    Step& step = code_.emplace_back();
    step.span = span;
    step.instruction = instruction;
    step.instruction.data = memory_.keep(instruction.data);
    step.instruction.time = time;
    step.instruction.difficulties &= difficulties;
}

void Emitter::emitWith(uint16_t opcode, std::span<const Parameter> parameters, Span span) {
    if (parameters.size() > UINT8_MAX) session_.fail(say::instructionTooLarge, span, "it has more than 255 parameters");
    Instruction made{.opcode = opcode, .count = static_cast<uint8_t>(parameters.size())};
    data_.truncate(0);
    for (size_t index = 0; index < parameters.size(); ++index) {
        appendParameter(data_, parameters[index]);
        if (!parameters[index].isReference) continue;
        if (index >= 16)
            session_.fail(say::instructionTooLarge, span, "only the first 16 parameters can be other than constants");
        made.references |= static_cast<uint16_t>(1U << index);
        if (parameters[index].isOnStack()) made.popBytes += stackEntrySize;
    }
    made.data = data_.view();
    emit(made, span);
}

Label Emitter::newLabel() {
    labels_.emplace_back();
    return static_cast<Label>(labels_.size() - 1);
}

void Emitter::place(Label label) { labels_[static_cast<size_t>(label)] = {static_cast<int32_t>(code_.size()), time}; }

void Emitter::jump(Label label, Span span, std::optional<int32_t> newTime) {
    emit({op::jump}, span);
    code_.back().target = static_cast<int32_t>(label);
    code_.back().newTime = newTime;
}

void Emitter::branch(const Expr& condition, bool when, Label label, std::optional<int32_t> newTime) {
    if (condition.isConstant()) {
        if ((condition.value.bits != 0) == when) jump(label, condition.span, newTime);
        // The game still waits for this step's time.
        else if (time != 0)
            emit({op::nothing}, condition.span);
        return;
    }
    const bool testsZero = condition.kind == operation &&
                           (condition.opcode == op::equal || condition.opcode == op::notEqual) &&
                           condition[1].isConstant() && condition[1].value.bits == 0;
    if (testsZero || (condition.kind == operation && condition.opcode == op::logicalNot))
        return branch(condition[0], when == (condition.opcode == op::notEqual), label, newTime);
    if (condition.kind == shortAnd || condition.kind == shortOr) {
        const bool decisive = condition.kind == shortOr;
        const Label past = newLabel();
        branch(condition[0], decisive, decisive == when ? label : past, decisive == when ? newTime : std::nullopt);
        branch(condition[1], when, label, newTime);
        return place(past);
    }
    push(condition);
    jump(label, condition.span, newTime);
    code_.back().instruction.opcode = when ? op::jumpIfNotZero : op::jumpIfZero;
}

template <class Each> void Emitter::forEachDifficulty(const Each& each) {
    const uint8_t outer = difficulties;
    for (size_t level = 0; level < 4; ++level) {
        difficulties = static_cast<uint8_t>(outer & (0xF0U | 1U << level));
        if ((difficulties & 0x0F) != 0) each(level);
    }
    difficulties = outer;
}

void Emitter::pushTruth(const Expr& expr) {
    const bool either = expr.kind == shortOr;
    if (isHarmless(expr[1])) {
        push(expr[0]);
        push(expr[1]);
        return emit({either ? op::logicalOr : op::logicalAnd}, expr.span);
    }
    const Label decided = newLabel();
    const Label done = newLabel();
    branch(expr, either, decided);
    emitWith(op::pushInt, {.value = Number::of(int32_t{!either})}, expr.span);
    jump(done, expr.span);
    place(decided);
    emitWith(op::pushInt, {.value = Number::of(int32_t{either})}, expr.span);
    place(done);
}

void Emitter::pushPointee(const Expr& target) {
    if (const auto pointer = direct(target[0])) return emitWith(forType(op::load, target), *pointer, target.span);
    push(target[0]);
    emit({forType(op::load, target)}, target.span);
}

// `a + b + c` is as deep as it is long, which recursion could not follow on a browser's stack.
void Emitter::pushChain(const Expr& last) {
    ShortList<const Expr*> links;
    const Expr* first = &last;
    for (; first->kind == operation; first = first->operands[0]) links.push_back(first);
    push(*first);
    for (size_t index = links.size(); index-- > 0;) {
        const Expr& link = *links[index];
        if (link.operands[1]) push(link[1]);
        emit({link.opcode}, link.span);
    }
}

Type Emitter::push(const Expr& expr) {
    if (const auto parameter = direct(expr)) {
        emitWith(forType(op::pushInt, expr, 2), *parameter, expr.span);
        return expr.type;
    }
    switch (expr.kind) {
    case cast: {
        // An entry converts once, when it is read. A second conversion needs the first made real.
        if (push(expr[0]) != expr[0].type)
            emitWith(forType(op::pushInt, expr[0], 2), onStack(expr[0].type, 1), expr.span);
        return expr[0].type;
    }
    case sequence: discard(expr[0]); return push(expr[1]);
    case difficulty: {
        bool uniform = true;
        forEachDifficulty([&](size_t level) { uniform = push(expr[level]) == expr.type && uniform; });
        return uniform ? expr.type : Type::unknown;
    }
    case operation: pushChain(expr); break;
    case shortAnd:
    case shortOr: pushTruth(expr); break;
    case pointee: pushPointee(expr); break;
    case address: emitWith(op::addressOf, {expr.value.isFloat ? 'f' : 'i', 0, true, expr.value}, expr.span); break;
    case decrement: emitWith(op::decrement, *direct(expr[0]), expr.span); break;
    default: break;
    }
    return expr.type;
}

void Emitter::pop(const Expr& place) {
    if (place.isVariable()) return emitWith(forType(op::popInt, place, 2), *direct(place), place.span);
    if (const auto pointer = direct(place[0])) return emitWith(forType(op::store, place), *pointer, place.span);
    const ExprPtr kept = semantics_.temporary(Type::integer, place.span);
    store(*kept, place[0]);
    emitWith(forType(op::store, place), *direct(*kept), place.span);
}

void Emitter::store(const Expr& place, const Expr& value) {
    if (place.isVariable() && isDirectChoice(value))
        return emitWith(
            forType(op::setByDifficulty, place),
            std::array{*direct(place), *direct(value[0]), *direct(value[1]), *direct(value[2]), *direct(value[3])},
            place.span);
    const bool pointerOnStack = place.kind == pointee && !direct(place[0]);
    if (pointerOnStack) push(place[0]);
    push(value);
    if (pointerOnStack)
        emit({forType(op::store, place)}, place.span);
    else
        pop(place);
}

void Emitter::storePair(const Expr& expr) {
    const auto isFixed = [](const Expr& value) {
        return value.isConstant() ||
               (value.kind == difficulty && std::all_of(value.operands.begin(), value.operands.end(),
                                                        [](const Expr* choice) { return choice->isConstant(); }));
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
    case ExprKind::instruction: return instruction(expr.opcode, expr.arguments, expr.span);
    case ExprKind::store: return expr.operands[2] ? storePair(expr) : store(expr[0], expr[1]);
    case global:
    case decrement:
    case stacked: return store(*semantics_.temporary(expr.type, expr.span), expr);
    case difficulty: return forEachDifficulty([&](size_t level) { discard(expr[level]); });
    case shortAnd:
    case shortOr:
        if (expr[1].hasEffects()) {
            const Label past = newLabel();
            branch(expr[0], expr.kind == shortOr, past);
            discard(expr[1]);
            return place(past);
        }
        [[fallthrough]];
    default:
        for (const Expr* operand : expr.operands)
            if (operand) discard(*operand);
    }
}

void Emitter::instruction(uint16_t opcode, std::span<const Argument> arguments, Span span) {
    if (opcode == op::wait && arguments.size() == 1 && isDirectChoice(*arguments[0].value)) {
        const Expr& frames = *arguments[0].value;
        return emitWith(op::waitByDifficulty,
                        std::array{*direct(frames[0]), *direct(frames[1]), *direct(frames[2]), *direct(frames[3])},
                        span);
    }
    if (arguments.size() > UINT8_MAX) session_.fail(say::instructionTooLarge, span, "it has more than 255 parameters");
    parameters_.clear();
    int32_t pushed = 0;
    bool textVaries = false;
    for (size_t index = 0; index < arguments.size(); ++index) {
        const auto [value, kind] = arguments[index];
        if (value->type == Type::string) {
            textVaries = textVaries || !value->isConstant();
            parameters_.push_back({.kind = kind, .text = std::string(value->text)});
            continue;
        }
        // A variable is read last, by the instruction itself, unless that would let a later argument go first.
        const auto interferes = [&, draws = value->draws](const Argument& later) {
            return later.value->writes || (draws && later.value->draws && !later.value->isVariable());
        };
        const bool isOutput = op::setsParameter(opcode, index);
        const bool mayWait =
            value->isConstant() || isOutput ||
            std::none_of(arguments.begin() + static_cast<ptrdiff_t>(index) + 1, arguments.end(), interferes);
        std::optional<Parameter> parameter = mayWait ? direct(*value, kind == '*') : std::nullopt;
        if (!parameter && isDirectChoice(*value)) {
            const ExprPtr kept = semantics_.temporary(value->type, value->span);
            store(*kept, *value);
            parameter = direct(*kept, kind == '*');
        } else if (!parameter) {
            push(*value);
            parameter = onStack(value->type, ++pushed);
            if (kind == '*') parameter->wanted = parameter->kind;
        }
        parameters_.push_back(*parameter);
    }
    for (Parameter& parameter : parameters_)
        if (parameter.isOnStack())
            parameter.value = Number::of(-pushed - 1 - parameter.value.asInt()).as(parameter.value.isFloat);
    if (!textVaries) return emitWith(opcode, parameters_, span);
    forEachDifficulty([&](size_t level) {
        for (size_t index = 0; index < arguments.size(); ++index) {
            const Expr* text = arguments[index].value;
            while (text->kind == difficulty) text = text->operands[level];
            parameters_[index].text = text->text;
        }
        emitWith(opcode, parameters_, span);
    });
}

void Emitter::finish(const Frame& frame, Span end, bool timed) {
    emit({op::leave}, end);
    time = 0;
    emitWith(op::frame, {.value = Number::of(frame.size())}, code_.size() > 1 ? code_[1].span : end);
    code_.front() = code_.back();
    code_.pop_back();
    bool movable = !timed;
    for (Step& step : code_) {
        movable = movable && step.isJump() == op::isJump(step.instruction.opcode);
        if (!step.isJump()) continue;
        const Placed& label = labels_[static_cast<size_t>(step.target)];
        step.target = label.index;
        step.newTime = step.newTime.value_or(label.time);
    }
    if (movable) optimize(code_);
}

} // namespace kiln::mecl

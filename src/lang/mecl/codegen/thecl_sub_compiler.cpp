#include "lang/mecl/codegen/thecl_sub_compiler.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/thecl_parser.h"
#include "lang/mecl/syntax/thecl_ranks.h"

namespace kiln::mecl {

void TheclSubCompiler::compile(const Statement& sub, Span extent, bool isBare) {
    const bool addsNothing = isBare || isSimple_;
    frame_.clear();
    resolver_.localNames.clear();
    result_ = sub.type;
    out_.begin(!addsNothing);
    if (sub.isInline) emitter_.beginInline(sub);
    for (const Node& parameter : Chain(sub.value))
        resolver_.declare(parameter, parameter.type, frame_.variables[frame_.add()].offset, extent, true);
    lower(*sub.body);
    resolver_.leaveScope(0);
    labels_.finish(extent);
    if (sub.isInline) return emitter_.finishInline(sub.name);
    const Span end = sub.body->span.part(sub.body->span.end - sub.body->span.begin - 1, 1);
    out_.difficulties = allDifficulties;
    if (!addsNothing && !op::endsThread(out_.code.back().instruction.meaning)) out_.emit(op::leave, end);
    out_.finish(frame_.size(), end);
}

void TheclSubCompiler::lower(const Statement& statement) {
    attempt([&] { lowerOrAbandon(statement); });
}

void TheclSubCompiler::lowerOrAbandon(const Statement& statement) {
    using Kind = StatementKind;
    switch (statement.kind) {
    case Kind::block: return block(statement);
    case Kind::expression: return expression(*statement.value);
    case Kind::declaration: return declare(statement);
    case Kind::label:
        emitter_.place(labelNamed(statement.name, statement.span));
        return labels_.define(statement.name, statement.span, true);
    case Kind::time: return setTime(statement);
    case Kind::rank: return setRank(*statement.value);
    case Kind::jump: return jump(op::jump, statement);
    case Kind::breaks:
        if (exits_.empty()) session_.fail(say::outsideLoop, statement.span, "break");
        return emitter_.jump(op::jump, exits_.back(), statement.span);
    case Kind::returns: return leave(statement);
    case Kind::selection: return selection(statement);
    case Kind::whileLoop:
    case Kind::doLoop:
    case Kind::countedLoop: return loop(statement);
    case Kind::switches: return switchOn(statement);
    case Kind::caseLabel: return caseLabel(statement);
    default:
        ensure(statement.kind == Kind::raw, "thecl has this kind of statement");
        if (emitter_.isInInline()) session_.fail(say::theclRefuses, statement.span, "'__rawins'", "in an inline sub");
        const auto number = [&](const Node& node, std::string_view what) {
            const Term& value = *resolver_.number(node);
            if (!value.isConstant() || value.type != 'i')
                session_.fail(say::typeMismatch, value.span, what, "a constant int",
                              value.isConstant() ? "float" : "computed");
            return value.parameter.value.asInt();
        };
        out_.emitRaw(out_.rawInstruction(statement, number), statement.span);
    }
}

void TheclSubCompiler::block(const Statement& statement) {
    const size_t mark = resolver_.scopeMark();
    const Span outer = std::exchange(scope_, statement.span);
    for (const Statement& inner : statement.contents()) lower(inner);
    scope_ = outer;
    resolver_.leaveScope(mark);
}

void TheclSubCompiler::expression(const Node& node) {
    if (node.kind == NodeKind::call && !node.isParenthesised) {
        if (const std::optional<uint16_t> opcode =
                node.call == CallKind::plain ? resolver_.opcodeNamed(node) : std::nullopt)
            return instruction(*opcode, node);
        return emitter_.callSub(node, resolver_.arguments(node.first));
    }
    if (node.kind != NodeKind::assignment) return emitter_.push(*resolver_.number(node));
    Term* target = resolver_.variable(*node.first, "=");
    Term* value = resolver_.number(node.second());
    emitter_.push(node.text.empty() ? *value : *resolver_.operate(node.text, node.span, target, value));
    emitter_.store(target->parameter, target->span);
    emitter_.noteAssignment(target->parameter);
}

void TheclSubCompiler::instruction(uint16_t opcode, const Node& call) {
    const Meaning meaning = tables_.meaningOf(opcode);
    if (!op::isJump(meaning)) return emitter_.instruction(opcode, call, resolver_.arguments(call.first));
    const Node* label = call.first;
    if (!label || label->kind != NodeKind::name || !label->next || label->next->next)
        session_.fail(say::typeMismatch, call.whole(), "a jump's arguments", "a label and a time", "these");
    std::optional<int32_t> newTime;
    if (label->next->kind != NodeKind::name || label->next->text != label->text) {
        const Term& time = *resolver_.number(*label->next);
        if (!time.isConstant()) session_.fail(say::typeMismatch, time.span, "a time", "a constant int", "computed");
        newTime = time.parameter.value.asInt();
    }
    emitter_.jump(meaning, labelNamed(label->text, label->span), call.whole(), newTime);
}

void TheclSubCompiler::refuseIfSimple(Span span, std::string_view what) {
    if (isSimple_) session_.fail(say::theclRefuses, span, what, "with '-s'");
}

void TheclSubCompiler::declare(const Statement& declaration) {
    const bool isTyped = declaration.type == 'i' || declaration.type == 'f';
    for (const Node& name : Chain(declaration.value)) {
        // A value with an error still leaves its variable, so that each use is not one more.
        const Term* value = nullptr;
        if (name.first) attempt([&] { value = resolver_.number(*name.first); });
        const int32_t offset = frame_.variables[frame_.add()].offset;
        resolver_.declare(name, isTyped ? declaration.type : untyped, offset, scope_);
        if (!value) continue;
        refuseIfSimple(name.span, "a first value");
        if (!isTyped) session_.fail(say::theclRefuses, name.span, "a first value", "for a variable without a type");
        emitter_.push(*value);
        emitter_.store(Parameter::reference(offset, declaration.type == 'f'), name.span);
    }
    if (isSimple_) emitter_.emit(op::frame, declaration.span, std::array{Parameter::of(Number::of(frame_.size()))});
}

void TheclSubCompiler::setTime(const Statement& statement) {
    const int32_t time = applyInt32('+', statement.isRelative ? out_.time : 0, statement.value->value.asInt());
    if (out_.time > 0 && time < out_.time)
        session_.report(say::theclQuirk, statement.span,
                        formatted("the time goes back from {} to {}", out_.time, time));
    out_.time = time;
}

void TheclSubCompiler::setRank(const Node& label) {
    const Game& game = tables_.game();
    const std::string_view letters = label.text;
    std::string known = "*-";
    unsigned mask = theclNoDifficulty(game);
    for (size_t bit = 0; bit < 8; ++bit) {
        known += theclRankLetter(game, bit);
        if (isOneOf(known.back(), letters)) mask ^= 1U << bit;
    }
    const bool isWhole = letters.find_first_of("*-") != std::string_view::npos;
    if (const size_t stranger = letters.find_first_not_of(isWhole && letters.size() > 1 ? "" : known);
        stranger != std::string_view::npos)
        session_.report(say::theclQuirk, label.span,
                        isWhole ? "'*' or '-' stands for the whole label"
                                : formatted("'{}' is no difficulty of {}", letters[stranger], game.name));
    if (!isWhole)
        out_.difficulties = static_cast<uint8_t>(mask);
    else
        out_.difficulties = isOneOf('*', letters) ? allDifficulties : theclNoDifficulty(game);
}

void TheclSubCompiler::leave(const Statement& statement) {
    if (statement.value) {
        const Term& value = *resolver_.number(*statement.value);
        if (value.type != result_)
            session_.report(
                say::theclQuirk, value.span,
                formatted("the sub's result is {}, but this is {}", theclTypeName(result_), theclTypeName(value.type)));
        emitter_.pushResult(value);
        if (!emitter_.isInInline()) emitter_.store(emitter_.resultVariable(value.type), statement.span);
    }
    if (emitter_.isInInline()) return emitter_.jump(op::jump, emitter_.inlineEnd(), statement.span);
    emitter_.emit(op::leave, statement.span);
}

Label TheclSubCompiler::labelNamed(std::string_view name, Span span) {
    return labels_.use(name, span, [&] { return emitter_.newLabel(); });
}

void TheclSubCompiler::jump(Meaning meaning, const Statement& statement) {
    emitter_.jump(meaning, labelNamed(statement.name, statement.span), statement.span,
                  statement.value ? std::optional(statement.value->value.asInt()) : std::nullopt);
}

void TheclSubCompiler::branch(const Node& condition, Meaning meaning, Label label) {
    attempt([&] { emitter_.push(*resolver_.number(condition)); });
    emitter_.jump(meaning, label, condition.span);
}

// A chain of `else if` is a loop here, so that its length is not nesting.
void TheclSubCompiler::selection(const Statement& first) {
    const Label done = emitter_.newLabel();
    const Statement* link = &first;
    for (; link && link->kind == StatementKind::selection; link = link->otherwise) {
        if (link->body->kind == StatementKind::jump) {
            emitter_.push(*resolver_.number(*link->value));
            jump(link->isNegated ? op::jumpIfZero : op::jumpIfNotZero, *link->body);
            continue;
        }
        const Label otherwise = emitter_.newLabel();
        branch(*link->value, link->isNegated ? op::jumpIfNotZero : op::jumpIfZero, otherwise);
        lower(*link->body);
        if (link->otherwise) emitter_.jump(op::jump, done, link->span);
        emitter_.place(otherwise);
    }
    if (link) lower(*link);
    emitter_.place(done);
}

void TheclSubCompiler::lowerBreakable(const Statement& body, Label exit) {
    exits_.push_back(exit);
    lower(body);
    exits_.pop_back();
}

void TheclSubCompiler::loop(const Statement& statement) {
    const Span span = statement.span;
    const Label top = emitter_.newLabel();
    const Label exit = emitter_.newLabel();
    std::optional<size_t> counter;
    if (statement.kind == StatementKind::countedLoop) {
        refuseIfSimple(span, "'times'");
        const Term& count = *resolver_.number(*statement.value);
        if (count.type != 'i') session_.fail(say::typeMismatch, count.span, "a loop's count", "int", "float");
        counter = frame_.add();
        const Parameter variable = Parameter::reference(frame_.variables[*counter].offset, false);
        emitter_.push(count);
        emitter_.store(variable, span);
        emitter_.place(top);
        emitter_.emit(op::decrement, span, {&variable, 1});
        emitter_.jump(op::jumpIfZero, exit, span);
    } else {
        emitter_.place(top);
    }
    if (statement.kind == StatementKind::whileLoop) branch(*statement.value, op::jumpIfZero, exit);
    lowerBreakable(*statement.body, exit);
    if (statement.kind == StatementKind::doLoop)
        branch(*statement.value, op::jumpIfNotZero, top);
    else
        emitter_.jump(op::jump, top, span);
    emitter_.place(exit);
    if (counter) frame_.release(*counter);
}

// The tests come after the bodies, since thecl meets the cases as it goes.
void TheclSubCompiler::switchOn(const Statement& statement) {
    const Span span = statement.span;
    refuseIfSimple(span, "'switch'");
    const Term& value = *resolver_.number(*statement.value);
    const size_t kept = frame_.add();
    const Term variable{.parameter = Parameter::reference(frame_.variables[kept].offset, value.type == 'f'),
                        .span = span};
    const Label tests = emitter_.newLabel();
    const Label exit = emitter_.newLabel();
    emitter_.push(value);
    emitter_.store(variable.parameter, span);
    emitter_.jump(op::jump, tests, span);
    switches_.push_back({value.type});
    lowerBreakable(*statement.body, exit);
    const std::vector<Case> cases = std::move(switches_.back().cases);
    switches_.pop_back();
    emitter_.jump(op::jump, exit, span);
    emitter_.place(tests);
    for (const Case& each : cases) {
        if (each.value) {
            emitter_.push(*each.value);
            emitter_.push(variable);
            emitter_.emit(value.type == 'f' ? op::equalFloat : op::equal, each.span);
        } else if (&each != &cases.back()) {
            session_.report(say::theclQuirk, each.span, "the cases after 'default' are never tested");
        }
        emitter_.jump(each.value ? op::jumpIfNotZero : op::jump, each.label, each.span);
    }
    emitter_.place(exit);
    frame_.release(kept);
}

void TheclSubCompiler::caseLabel(const Statement& statement) {
    if (switches_.empty()) session_.fail(say::theclRefuses, statement.span, "a case", "outside a switch");
    const Term* value = statement.value ? resolver_.number(*statement.value) : nullptr;
    if (value && value->type != switches_.back().type)
        session_.report(
            say::theclQuirk, value->span,
            formatted("this is compared as {}, like the switch's value", theclTypeName(switches_.back().type)));
    switches_.back().cases.push_back({value, emitter_.newLabel(), statement.span});
    emitter_.place(switches_.back().cases.back().label);
}

} // namespace kiln::mecl

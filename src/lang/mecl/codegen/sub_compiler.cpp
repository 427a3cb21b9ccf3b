#include "lang/mecl/codegen/sub_compiler.h"

#include "lang/mecl/catalogue.h"

namespace kiln::mecl {

void SubCompiler::compile(const Sub& sub) {
    memory_.rewind({});
    parse(sub);
    declareLocals(sub);
    if (body_.isBare && !isExact_) session_.report(say::onlyWhenExact, tokens_[0].span, "'__bare'");
    semantics_.beginSub();
    out_.begin(!body_.isBare);
    lower(*body_.block);
    labels_.finish(sub.extent);
    if (!session_.failed()) finish(tokens_.back().span);
}

void SubCompiler::parse(const Sub& sub) {
    readBodyTokens(sub, tokens_);
    parseBody(session_, tokens_, sub.parameters, isUtf8_, memory_, body_);
}

// A local may be used before its declaration.
void SubCompiler::declareLocals(const Sub& sub) {
    frame_.clear();
    const auto add = [&](const Token& name, Type type) {
        if (tables_.value(name.text)) session_.report(say::hidesGlobal, name.span, name.text);
        frame_.declare(session_, name, type);
    };
    for (size_t index = 0; index < sub.parameters.size(); ++index)
        add(sub.parameters[index], static_cast<Type>(sub.types[index]));
    for (const auto& [name, type] : body_.locals) add(name, type);
}

void SubCompiler::finish(Span end) {
    const Code& steps = out_.code;
    const bool hasEnded = isExact_ && !out_.endsInLabel() && !steps.empty() &&
                          (steps.back().always(op::leave) || steps.back().always(op::end));
    if (!body_.isBare && !hasEnded) out_.emit(op::leave, end);
    out_.finish(frame_.size(), end);
    const auto isEncodedJump = [](const Step& step) { return step.isJump() != op::isJump(step.instruction.meaning); };
    if (!isExact_ && !body_.isTimed && !anyOf(steps, isEncodedJump)) optimize(out_.code, tables_.game());
}

void SubCompiler::lower(const Statement& statement) {
    const size_t temporaries = frame_.mark();
    const uint8_t difficulties = out_.difficulties;
    attempt([&] { lowerOrAbandon(statement); });
    out_.difficulties = difficulties;
    frame_.release(temporaries);
}

void SubCompiler::lowerOrAbandon(const Statement& statement) {
    using Kind = StatementKind;
    switch (statement.kind) {
    case Kind::block:
        for (const Statement& inner : statement.contents()) lower(inner);
        return;
    case Kind::expression: return emitter_.discard(*resolver_.resolve(*statement.value));
    case Kind::declaration: return declare(statement);
    case Kind::label: out_.place(labelNamed(statement)); return labels_.define(statement.name, statement.span);
    case Kind::time:
        out_.time =
            applyInt32('+', statement.isRelative ? out_.time : 0, resolver_.integer(*statement.value, "a time"));
        return;
    case Kind::masked:
        attempt([&] { out_.difficulties &= resolver_.mask(*statement.value); });
        return lower(*statement.body);
    case Kind::jump:
    case Kind::breaks:
    case Kind::continues: {
        const auto [label, newTime] = targetOf(statement);
        return out_.jump(op::jump, label, statement.span, newTime);
    }
    case Kind::returns: return out_.emit(op::leave, statement.span);
    case Kind::selection: return selection(statement);
    case Kind::whileLoop:
    case Kind::endlessLoop: return whileLoop(statement);
    case Kind::doLoop: return doLoop(statement);
    case Kind::countedLoop: return countedLoop(statement);
    case Kind::raw: {
        const auto number = [&](const Node& node, std::string_view what) { return resolver_.integer(node, what); };
        return out_.emitRaw(out_.rawInstruction(statement, number), statement.span);
    }
    default: ensure(statement.kind == Kind::empty, "mecl has this kind of statement");
    }
}

void SubCompiler::declare(const Statement& declaration) {
    for (const Node& name : Chain(declaration.value)) {
        if (!name.first) continue;
        const ExprPtr target = semantics_.named({name.text, name.span});
        emitter_.discard(*semantics_.assign(Operator::none, name.span, target, resolver_.resolve(*name.first)));
    }
}

SubCompiler::Condition SubCompiler::condition(const Node& node) {
    // In an exact script a leading `!` chooses the jump, and is no instruction.
    Condition made{.isNegated = isExact_ && node.kind == NodeKind::prefix && node.op() == Operator::logicalNot};
    attempt([&] {
        made.test =
            semantics_.convert(resolver_.resolve(made.isNegated ? *node.first : node), Type::integer, "a condition");
    });
    return made;
}

void SubCompiler::branch(Condition condition, bool when, Label label, std::optional<int32_t> newTime) {
    if (condition.test) emitter_.branch(*condition.test, when != condition.isNegated, label, newTime);
}

Label SubCompiler::labelNamed(const Statement& statement) {
    return labels_.use(statement.name, statement.span, [&] { return out_.newLabel(); });
}

std::pair<Label, std::optional<int32_t>> SubCompiler::targetOf(const Statement& jump) {
    if (jump.kind != StatementKind::jump && loops_.empty()) session_.fail(say::outsideLoop, jump.span, jump.name);
    const Label label = [&] {
        if (jump.kind == StatementKind::jump) return labelNamed(jump);
        return jump.kind == StatementKind::breaks ? loops_.back().exit : loops_.back().next;
    }();
    return {label, jump.value ? std::optional(resolver_.integer(*jump.value, "a time")) : std::nullopt};
}

// A chain of `else if` is a loop here, so that its length is not nesting.
void SubCompiler::selection(const Statement& first) {
    const Label done = out_.newLabel();
    const Statement* link = &first;
    for (; link && link->kind == StatementKind::selection; link = link->otherwise) {
        const size_t temporaries = frame_.mark();
        const Condition test = condition(*link->value);
        const Label otherwise = out_.newLabel();
        const bool onlyJumps = link->body->isJump();
        if (onlyJumps) {
            const auto [label, newTime] = targetOf(*link->body);
            branch(test, true, label, newTime);
        } else {
            branch(test, false, otherwise);
        }
        frame_.release(temporaries);
        if (!onlyJumps) lower(*link->body);
        if (link->otherwise && !onlyJumps) out_.jump(op::jump, done, link->span);
        out_.place(otherwise);
    }
    if (link) lower(*link);
    out_.place(done);
}

void SubCompiler::loopBody(const Statement& body, Loop loop, bool placeNext) {
    loops_.push_back(loop);
    lower(body);
    loops_.pop_back();
    if (placeNext) out_.place(loop.next);
}

void SubCompiler::whileLoop(const Statement& statement) {
    const Condition condition = statement.value ? this->condition(*statement.value) : Condition();
    const ExprPtr test = condition.test;
    const Loop loop{out_.newLabel(), out_.newLabel()};
    const Statement* step = statement.otherwise;
    const Label tested = step ? out_.newLabel() : loop.next;
    // A test at the bottom saves a jump each round, but it carries the body's last time. The games' own scripts have
    // it.
    if (!test || (!isExact_ && (body_.isTimed || test->isConstant()))) {
        out_.place(tested);
        if (test && (!test->isConstant() || test->value.bits == 0)) branch(condition, false, loop.exit);
        loopBody(*statement.body, loop, step != nullptr);
        if (step) lower(*step);
        out_.jump(op::jump, tested, statement.span);
    } else {
        const Label top = out_.newLabel();
        out_.jump(op::jump, tested, statement.span);
        out_.place(top);
        loopBody(*statement.body, loop, step != nullptr);
        if (step) lower(*step);
        out_.place(tested);
        branch(condition, true, top);
    }
    out_.place(loop.exit);
}

void SubCompiler::doLoop(const Statement& statement) {
    const Loop loop{out_.newLabel(), out_.newLabel()};
    const Label top = out_.newLabel();
    out_.place(top);
    loopBody(*statement.body, loop);
    branch(condition(*statement.value), true, top);
    out_.place(loop.exit);
}

void SubCompiler::countedLoop(const Statement& statement) {
    const Span span = statement.span;
    ExprPtr count = semantics_.number({}, span);
    attempt([&] { count = semantics_.convert(resolver_.resolve(*statement.value), Type::integer, "a loop's count"); });
    const Loop loop{out_.newLabel(), out_.newLabel()};
    const Label top = out_.newLabel();
    const bool known = count->isConstant();
    if (known && count->value.asInt() <= 0) out_.jump(op::jump, loop.exit, span);
    // A loop that is known to run starts at its body, with one round counted already.
    if (known) count = semantics_.number(Number::of(std::max(count->value.asInt(), 1) - 1), span);
    const ExprPtr counter = semantics_.temporary(Type::integer, span);
    emitter_.discard(*semantics_.assign(Operator::none, span, counter, count));
    if (!known) out_.jump(op::jump, loop.next, span);
    out_.place(top);
    loopBody(*statement.body, loop);
    emitter_.branch(*semantics_.decrement(counter, span), true, top);
    out_.place(loop.exit);
}

} // namespace kiln::mecl

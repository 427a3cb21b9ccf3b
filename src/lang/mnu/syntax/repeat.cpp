#include "lang/mnu/catalogue.h"
#include "lang/mnu/syntax/calculator.h"

namespace kiln::mnu {

std::string_view TokenStream::takeLoopVariable(Span start) {
    if (accept("=>")) {
        const Token name = takeName("a loop variable");
        if (loopVariable(name.text))
            session.fail(say::loopVariableTaken, name.span, formatted("an outer loop already uses '{}'", name.text));
        if (isDirective(name.text))
            session.fail(say::loopVariableTaken, name.span, formatted("'{}' is a directive", name.text));
        return name.text;
    }
    for (const std::string_view name : {"i", "j", "k"})
        if (!preprocessorVariables[name]) return name;
    session.fail(say::loopVariableTaken, start, "i, j and k are all in use");
}

void TokenStream::beginRepeat(Span start) {
    Loop loop{start, outerFrames_.size(), nullptr, {}, 0, 0};
    attempt([&] {
        const int64_t count = evaluator.constant(calculate(*this, Unset::isError), "a repeat count");
        loop.span = start.through(last_);
        loop.variable = takeLoopVariable(start);
        loop.variableSpan = session.sources.text(last_) == loop.variable ? last_ : start;
        loop.count = count;
    });
    if (loop.count <= 0) return skipLoopBody(start);
    session.enforce(limits::expansionSteps, static_cast<size_t>(loop.count), loop.span);
    session.enforce(limits::nesting, loops_.size() + 1, start);
    if (outerFrames_.size() != loop.depth || atResult()) session.fail(say::unterminated, start, "#repeat");
    loop.body = frame_.at;
    loops_.push_back(loop);
    beginIteration();
}

void TokenStream::skipLoopBody(Span start) {
    for (size_t depth = 1; depth > 0;) {
        if (next_->kind == TokenKind::end) session.fail(say::unterminated, start, "#repeat");
        if (!skip().is('#')) continue;
        if (accept("repeat"))
            ++depth;
        else if (accept("endRepeat") || accept("repeatEnd"))
            --depth;
    }
}

void TokenStream::beginIteration() {
    // An iteration is remembered for diagnostics, and so weighs more than a token.
    constexpr size_t stepsPerIteration = 8;
    steps_ += stepsPerIteration;
    Loop& loop = loops_.back();
    loop.counter = &definePreprocessorVariable(loop.variable, numberExpr(loop.iteration, loop.span), loop.variableSpan);
    scratch_.truncate(0);
    scratch_ << "with " << loop.variable << " = " << loop.iteration << " in this #repeat";
    frame_ = {loop.body, session.sources.derive(loop.span.source, loop.span, session.keep(scratch_.view()))};
    refresh();
}

void TokenStream::endRepeat(Span span) {
    if (loops_.empty() || loops_.back().depth != outerFrames_.size())
        session.fail(say::misplaced, span, "#endRepeat", "without a #repeat");
    Loop& loop = loops_.back();
    if (++loop.iteration < loop.count) return beginIteration();
    frame_.source = loop.span.source;
    preprocessorVariables[loop.variable].reset();
    loops_.pop_back();
    refresh();
}

} // namespace kiln::mnu

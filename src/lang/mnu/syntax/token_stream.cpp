#include "lang/mnu/syntax/token_stream.h"

#include "lang/mnu/catalogue.h"
#include "support/searching.h"

namespace kiln::mnu {

TokenStream::TokenStream(Session& compilation, Evaluator& values, SourceId file)
    : session(compilation), evaluator(values), file_(file) {
    frame_ = {(files_[""] = tokenize(session, file)).data(), file};
    refresh();
}

void TokenStream::pushFrame(std::span<Token> tokens, SourceId source) {
    session.enforce(limits::nesting, outerFrames_.size() + 1, last_);
    outerFrames_.push_back(std::exchange(frame_, {tokens.data(), source}));
    refresh();
}

void TokenStream::refresh() {
    // A finished file stays while a loop in it is open, so that the missing end is noticed.
    for (; frame_.at->kind == TokenKind::end && !outerFrames_.empty() &&
           (loops_.empty() || loops_.back().depth < outerFrames_.size());
         outerFrames_.pop_back())
        frame_ = outerFrames_.back();
    next_ = frame_.at;
    frame_.at->span.source = frame_.source;
    if (next_->kind != TokenKind::end) frame_.at[1].span.source = frame_.source;
}

void TokenStream::pushToken(TokenKind kind, std::string_view text, Span span) {
    result_ = {text, span, kind};
    next_ = &result_;
}

void TokenStream::pushResult(std::string_view text, Span span) {
    const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
    if (isDigit(charAt(digits, 0)) && numberValue(digits)) return pushToken(TokenKind::number, text, span);
    if (isName(text)) return pushToken(TokenKind::name, text, span);
    const Token first = tokenizeResult(text, span).front();
    const bool isOneToken = first.text == text && (first.kind == TokenKind::string || first.kind == TokenKind::name);
    pushToken(isOneToken ? first.kind : TokenKind::verbatim, text, span);
}

const Token& TokenStream::peekSecond() const {
    return atResult() || next_->kind == TokenKind::end ? *frame_.at : frame_.at[1];
}

void TokenStream::runDirectives(bool startsStatement) {
    while (next_->is('#')) runDirective(startsStatement);
    if (next_->kind == TokenKind::end && !loops_.empty()) {
        session.report(say::unterminated, loops_.back().span, "#repeat");
        throw Stopped{};
    }
}

void TokenStream::advance() {
    if (next_->kind == TokenKind::end) return;
    last_ = next_->span;
    ++taken_;
    if (!loops_.empty()) {
        ++steps_;
        session.enforce(limits::expansionSteps, steps_, loops_.front().span);
    }
    if (atResult() || (++frame_.at)->kind == TokenKind::end) return refresh();
    next_ = frame_.at;
    // One ahead: reading a token that has just been written to stalls the processor.
    frame_.at[1].span.source = frame_.source;
}

Token TokenStream::take() {
    upcoming();
    const Token token = skip();
    if (warnOfLowerCase_ && token.kind == TokenKind::string) {
        const std::string text = stringValue(token.text);
        if (anyOf(text, isLower)) session.report(say::lowerCaseText, token.span);
    }
    return token;
}

void TokenStream::failExpecting(char symbol) { failExpecting(formatted("'{}'", symbol)); }

Token TokenStream::takeName(std::string_view what) {
    if (upcoming().kind != TokenKind::name || next_->text[0] == '@') failExpecting(what);
    return skip();
}

void TokenStream::failExpecting(std::string_view wanted) {
    // The lexer has already explained an invalid token.
    if (next_->kind == TokenKind::invalid) throw Abandoned{};
    const bool empty = next_->kind != TokenKind::end && next_->text.empty();
    attempt([&] { session.failExpecting(wanted, next_->span, empty ? " " : next_->text); });
    if (next_->kind == TokenKind::end) throw Stopped{};
    throw Abandoned{};
}

void TokenStream::recover(size_t statementStart) {
    for (int depth = 0; next_->kind != TokenKind::end; skip()) {
        const bool loopEdge = next_->is('#') && isOneOf(peekSecond().text, {"repeat", "endRepeat", "repeatEnd"});
        const bool resumes = (next_->startsLine && !next_->is('{') && !next_->is(']')) || next_->is('}') || loopEdge;
        if (depth <= 0 && resumes && taken_ != statementStart) return;
        if (next_->is('{') || next_->is('[')) ++depth;
        if ((next_->is('}') || next_->is(']')) && depth > 0) --depth;
    }
}

Variable& TokenStream::definePreprocessorVariable(std::string_view name, const Expr& value, Span span) {
    std::optional<Variable>& variable = preprocessorVariables[name];
    if (session.index && !variable)
        session.index->define({SymbolKind::parameter, std::string(name), formatted("preprocessor variable {}", name)},
                              {span});
    return variable.emplace(Variable{value, span});
}

Variable* TokenStream::loopVariable(std::string_view name) const {
    for (const Loop& loop : loops_)
        if (loop.variable == name) return loop.counter;
    return nullptr;
}

} // namespace kiln::mnu

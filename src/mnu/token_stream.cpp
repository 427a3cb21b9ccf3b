#include "mnu/token_stream.h"

#include "mnu/catalogue.h"

namespace kiln::mnu {

TokenStream::TokenStream(Session& compilation, Evaluator& values, SourceId file)
    : session(compilation), evaluator(values), file_(file) {
    pushFrame(files_[""] = tokenize(session, file), file);
}

void TokenStream::pushFrame(std::span<const Token> tokens, SourceId source) {
    session.enforce(limits::nesting, frames_.size(), last_);
    frames_.push_back({tokens.data(), source});
    refresh();
}

void TokenStream::refresh() {
    // A finished file stays while a loop in it is open, so that the missing end is noticed.
    while (frames_.back().at->kind == TokenKind::end && frames_.size() > 1 &&
           (loops_.empty() || loops_.back().frame < frames_.size()))
        frames_.pop_back();
    next_ = *frames_.back().at;
    next_.span.source = frames_.back().source;
    injected_ = false;
}

void TokenStream::pushToken(TokenKind kind, std::string_view text, Span span) {
    next_ = {text, span, kind};
    injected_ = true;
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
    return injected_ || next_.kind == TokenKind::end ? *frames_.back().at : frames_.back().at[1];
}

const Token& TokenStream::upcoming(bool startsStatement) {
    while (next_.is('#')) runDirective(startsStatement);
    if (next_.kind == TokenKind::end && !loops_.empty()) {
        session.report(say::unterminated, loops_.back().span, "#repeat");
        throw Stopped{};
    }
    return next_;
}

Token TokenStream::skip() {
    const Token token = next_;
    if (token.kind == TokenKind::end) return token;
    last_ = token.span;
    ++taken_;
    if (!loops_.empty()) session.enforce(limits::expansionSteps, ++steps_, loops_.front().span);
    if (!injected_) ++frames_.back().at;
    refresh();
    return token;
}

Token TokenStream::take() {
    upcoming();
    const Token token = skip();
    if (warnOfLowerCase_ && token.kind == TokenKind::string) {
        const std::string text = stringValue(token.text);
        if (std::any_of(text.begin(), text.end(), isLower)) session.report(say::lowerCaseText, token.span);
    }
    return token;
}

void TokenStream::expect(char symbol) {
    if (!upcoming().is(symbol)) failExpecting(formatted("'{}'", symbol));
    skip();
}

Token TokenStream::takeName(std::string_view what) {
    if (upcoming().kind != TokenKind::name || next_.text[0] == '@') failExpecting(what);
    return skip();
}

void TokenStream::failExpecting(std::string_view wanted) {
    // The lexer has already explained an invalid token.
    if (next_.kind == TokenKind::invalid) throw Abandoned{};
    const bool empty = next_.kind != TokenKind::end && next_.text.empty();
    attempt([&] { session.failExpecting(wanted, next_.span, empty ? " " : next_.text); });
    if (next_.kind == TokenKind::end) throw Stopped{};
    throw Abandoned{};
}

void TokenStream::recover(size_t statementStart) {
    for (int depth = 0; next_.kind != TokenKind::end; skip()) {
        const bool loopEdge = next_.is('#') && isOneOf(peekSecond().text, {"repeat", "endRepeat", "repeatEnd"});
        const bool resumes = (next_.startsLine && !next_.is('{') && !next_.is(']')) || next_.is('}') || loopEdge;
        if (depth <= 0 && resumes && taken_ != statementStart) return;
        if (next_.is('{') || next_.is('[')) ++depth;
        if ((next_.is('}') || next_.is(']')) && depth > 0) --depth;
    }
}

void TokenStream::definePreprocessorVariable(std::string_view name, const Expr& value, Span span) {
    std::optional<Variable>& variable = preprocessorVariables[name];
    if (session.index && !variable)
        session.index->define({SymbolKind::parameter, std::string(name), formatted("preprocessor variable {}", name)},
                              {span});
    variable = Variable{value, span};
}

bool TokenStream::isLoopVariable(std::string_view name) const {
    return std::any_of(loops_.begin(), loops_.end(), [&](const Loop& loop) { return loop.variable == name; });
}

} // namespace kiln::mnu

#include "lang/mecl/syntax/expression_parser.h"

#include "support/precedence.h"

namespace kiln::mecl {
namespace {

int levelOf(const Token& token) {
    if (isOneOf(token.symbol, ",);:=")) return 0;
    if (token.is("||") || token.is("&&")) return token.text[0] == '|' ? 1 : 2;
    const std::span<const Operation> named = operationsNamed(token.text);
    return named.empty() ? 0 : named[0].level;
}

} // namespace

ExprPtr ExpressionParser::choice() {
    const ExprPtr easy = expression();
    if (!tokens_.peek().is(':')) return easy;
    std::array<ExprPtr, 4> choices{easy};
    for (size_t index = 1; index < choices.size(); ++index) {
        if (!tokens_.accept(':')) tokens_.failExpecting("':' and a value for each of the four difficulties");
        choices[index] = expression();
    }
    return semantics_.difficulty(choices);
}

ExprPtr ExpressionParser::expression() {
    const Nesting nesting(session_, tokens_.peek().span);
    const ExprPtr left = parseOperators(
        loosestLevel, [&] { return levelOf(tokens_.peek()); }, [&] { return &tokens_.take(); }, [&] { return unary(); },
        [&](ExprPtr a, const Token* op, ExprPtr b) { return semantics_.binary(op->text, op->span, a, b); });
    if (tokens_.peek().kind != TokenKind::symbol || !tokens_.peek().text.ends_with('=')) return left;
    const Token& op = tokens_.take();
    return semantics_.assign(op.text.substr(0, op.text.size() - 1), op.span, left, choice());
}

ExprPtr ExpressionParser::unary() {
    const Token& first = tokens_.peek();
    if (first.kind != TokenKind::symbol) return postfix();
    const Nesting nesting(session_, first.span);
    if (first.is('-') || first.is('!') || first.is('*') || first.is('&')) {
        tokens_.take();
        return semantics_.prefix(first, unary());
    }
    const std::optional<Type> type = first.is('(') ? typeNamed(tokens_.peek(1).text) : std::nullopt;
    if (!type) return postfix();
    tokens_.take();
    tokens_.take();
    tokens_.expect(')');
    const Span span = first.span.through(tokens_.lastSpan());
    return semantics_.cast(unary(), *type, span);
}

ExprPtr ExpressionParser::postfix() {
    ExprPtr expr = primary();
    while (tokens_.accept('.')) expr = semantics_.member(expr, tokens_.takeName("x or y"));
    // Anywhere else, `a--b` subtracts a negative.
    if (!tokens_.peek().is('-') || !tokens_.peek(1).is('-') || !isOneOf(charAt(tokens_.peek(2).text, 0), ");,"))
        return expr;
    const Span at = tokens_.take().span;
    return semantics_.decrement(expr, at.through(tokens_.take().span));
}

ExprPtr ExpressionParser::primary() {
    const Token& token = tokens_.peek();
    if (token.kind == TokenKind::integer || token.kind == TokenKind::real) return number(tokens_.take());
    if (token.kind == TokenKind::string)
        return semantics_.string(stringValue(session_, tokens_.take(), isUtf8_), token.span);
    if (token.kind == TokenKind::name && tokens_.peek(1).is('(') &&
        (!isKeyword(token.text) || token.is("goto") || token.is("thread")))
        return call(false);
    if (tokens_.accept('(')) {
        const ExprPtr inner = expression();
        tokens_.expect(')');
        return inner;
    }
    if (!tokens_.accept('{')) return semantics_.named(tokens_.takeName("a value"));
    const ExprPtr x = expression();
    tokens_.expect(',');
    const ExprPtr y = expression();
    tokens_.expect('}');
    return semantics_.point(x, y);
}

ExprPtr ExpressionParser::call(bool asThread) {
    const Token& name = tokens_.take();
    tokens_.expect('(');
    const size_t first = arguments_.size();
    if (!tokens_.peek().is(')')) do {
            const ExprPtr argument = choice();
            arguments_.push_back(argument);
        } while (tokens_.accept(','));
    tokens_.expect(')');
    const ExprPtr made =
        semantics_.call(name, std::span(arguments_).subspan(first), name.span.through(tokens_.lastSpan()), asThread);
    arguments_.resize(first);
    return made;
}

ExprPtr ExpressionParser::number(const Token& token) {
    std::string_view text = token.text;
    if (token.kind == TokenKind::real) {
        const std::optional<double> value =
            parseDouble(text.substr(0, text.size() - (toLower(text.back()) == 'f' ? 1 : 0)));
        if (!value) session_.fail(say::badNumber, token.span, text);
        return semantics_.number(Number::of(static_cast<float>(*value)), token.span);
    }
    const bool hex = startsWithIgnoringCase(text, "0x");
    const std::optional<uint64_t> value = parseUnsigned(text.substr(hex ? 2 : 0), hex ? 16 : text[0] == '0' ? 8 : 10);
    if (!value) session_.fail(say::badNumber, token.span, text);
    if (*value > UINT32_MAX) session_.fail(say::numberTooLarge, token.span, text, 32);
    return semantics_.number({false, static_cast<uint32_t>(*value)}, token.span);
}

int32_t ExpressionParser::integer(std::string_view what) {
    const ExprPtr value = unary();
    if (!value->isConstant() || value->type != Type::integer)
        session_.fail(say::typeMismatch, value->span, what, "a constant int",
                      value->isConstant() ? nameOf(value->type) : "computed");
    return value->value.asInt();
}

} // namespace kiln::mecl

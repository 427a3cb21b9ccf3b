#include "lang/mnu/syntax/expression_parser.h"

#include "support/precedence.h"

namespace kiln::mnu {
namespace {

Expr primary(TokenStream& tokens) {
    if (tokens.accept('(')) {
        const Expr inner = parseExpression(tokens);
        tokens.expect(')');
        return inner;
    }
    switch (tokens.peek().kind) {
    case TokenKind::number:
    case TokenKind::string: return literal(tokens.session, tokens.take());
    case TokenKind::name:
    case TokenKind::verbatim: {
        const Token token = tokens.skip();
        return textExpr(token.kind == TokenKind::name ? ExprKind::name : ExprKind::verbatim, token.text, token.span);
    }
    default: tokens.failExpecting("a value");
    }
}

Expr call(TokenStream& tokens, const Expr& subject, std::string_view name, char closer) {
    Evaluator& evaluator = tokens.evaluator;
    std::optional<Expr> arguments;
    if (!tokens.upcoming().is(closer)) do {
            const Expr argument = parseExpression(tokens);
            arguments =
                evaluator.node(ExprKind::argument, 0, argument.span, argument, arguments ? &*arguments : nullptr);
        } while (tokens.accept(','));
    tokens.expect(closer);
    Expr made = evaluator.node(ExprKind::call, 0, subject.span.through(tokens.lastSpan()), subject,
                               arguments ? &*arguments : nullptr);
    made.text = name;
    return made;
}

/// Applies the indexes, calls and members that follow.
[[gnu::noinline]] void continuePostfix(TokenStream& tokens, Expr& expr) {
    for (;;) {
        if (tokens.accept('[')) {
            expr = call(tokens, expr, "[", ']');
            continue;
        }
        if (!tokens.accept('.')) return;
        const Token name = tokens.takeName("a property or function");
        const Span span = expr.span.through(name.span);
        if (expr.kind == ExprKind::name && expr.text == "swos") {
            expr = textExpr(ExprKind::swos, name.text, span);
        } else if (expr.kind != ExprKind::name || tokens.peek().is('(')) {
            tokens.expect('(');
            expr = call(tokens, expr, name.text, ')');
        } else {
            const std::string_view entry = expr.text;
            expr = tokens.evaluator.node(ExprKind::member, 0, span, textExpr(ExprKind::name, name.text, name.span));
            expr.text = entry;
        }
    }
}

Expr postfix(TokenStream& tokens) {
    Expr expr = primary(tokens);
    if (tokens.peek().is('[') || tokens.peek().is('.')) continuePostfix(tokens, expr);
    return expr;
}

Expr unary(TokenStream& tokens) {
    const Nesting nesting(tokens.session, tokens.peek().span);
    if (!tokens.upcoming().isPrefix()) return postfix(tokens);
    const Token op = tokens.skip();
    const Expr operand = unary(tokens);
    return tokens.evaluator.node(ExprKind::unary, op.text.size() == 2 ? '+' : op.text[0], op.span.through(operand.span),
                                 operand);
}

} // namespace

Expr literal(Session& session, const Token& token) {
    if (token.kind == TokenKind::string) {
        const bool plain = token.text.find('\\') == std::string_view::npos;
        return textExpr(ExprKind::string,
                        plain ? token.text.substr(1, token.text.size() - 2) : session.keep(stringValue(token.text)),
                        token.span);
    }
    const bool negative = token.text.starts_with('-');
    const std::optional<int64_t> value = numberValue(token.text.substr(negative ? 1 : 0));
    if (!value) session.fail(say::badNumber, token.span, token.text);
    return {.span = token.span, .number = negative ? -*value : *value, .text = token.text};
}

Expr parseValue(TokenStream& tokens) {
    Arena& nodes = tokens.evaluator.nodes;
    const Arena::Mark mark = nodes.mark();
    Expr value = tokens.evaluator.evaluate(parseExpression(tokens));
    if (!value.left) nodes.rewind(mark);
    return value;
}

Expr parseExpression(TokenStream& tokens) {
    if (tokens.upcoming().is('<') || tokens.peek().is('>')) {
        const Token arrow = tokens.skip();
        return {.kind = ExprKind::neighbour, .op = arrow.text[0], .span = arrow.span};
    }
    const auto level = [&] {
        const Token& next = tokens.peek();
        if (next.kind != TokenKind::symbol) return 0;
        return levelOf(next.is("--") ? '-' : next.symbol);
    };
    // `a--b` is `a - -b`.
    const auto take = [&] { return tokens.accept("--") ? '+' : tokens.skip().text[0]; };
    return parseOperators(
        loosestLevel, level, take, [&] { return unary(tokens); },
        [&](const Expr& left, char op, const Expr& right) {
            return tokens.evaluator.node(ExprKind::binary, op, left.span.through(right.span), left, &right);
        });
}

} // namespace kiln::mnu

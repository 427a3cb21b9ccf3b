#include "lang/mnu/syntax/calculator.h"

#include "lang/mnu/catalogue.h"
#include "lang/mnu/syntax/expression_parser.h"
#include "lang/mnu/syntax/preprocessor_operators.h"
#include "support/precedence.h"

namespace kiln::mnu {
namespace {

int levelOfLongOperator(std::string_view op) {
    if (op == "==" || op == "!=") return equalityLevel;
    if (op == "<=" || op == ">=") return orderLevel;
    return isOneOf(op, {"<<", ">>", "<<|", "|>>"}) ? shiftLevel : notInfix;
}

[[gnu::always_inline]] inline int levelOfNext(const Token& token) {
    static constexpr auto levels = [] {
        std::array<uint8_t, 128> bySymbol{};
        for (char op = 0; op < 127; ++op) bySymbol[static_cast<uint8_t>(op)] = static_cast<uint8_t>(levelOf(op));
        return bySymbol;
    }();
    return token.kind == TokenKind::symbol && token.symbol == 0 ? levelOfLongOperator(token.text)
                                                                : levels[static_cast<uint8_t>(token.symbol)];
}

/// The operator that an assignment applies first: empty for plain `=`.
std::optional<std::string_view> assignedOperator(const Token& token) {
    if (token.kind != TokenKind::symbol) return std::nullopt;
    if (token.text == "<<=|") return "<<|";
    if (!token.text.ends_with('=') || levelOfNext(token) != 0) return std::nullopt;
    return token.text.substr(0, token.text.size() - 1);
}

/// Evaluates as it parses. A branch that is not taken is parsed with `live_` off, and so has no effects or errors.
class Calculator {
public:
    Calculator(TokenStream& tokens, Unset unset) : tokens_(tokens), session_(tokens.session), unset_(unset) {}

    Expr sequence() {
        Expr value = assignment();
        while (tokens_.accept(',')) value = assignment();
        return value;
    }

private:
    Expr assignment() {
        const Nesting nesting(session_, tokens_.peek().span);
        const bool atName = tokens_.upcoming().kind == TokenKind::name && tokens_.peek().text[0] != '@';
        const auto op = atName ? assignedOperator(tokens_.peekSecond()) : std::nullopt;
        if (!op) {
            return conditional();
        }
        const Token name = tokens_.skip();
        const Span at = tokens_.skip().span;
        const Expr right = assignment();
        return store(name, op->empty() ? right : apply(*op, at, read(name), right));
    }

    template <class Parse> Expr branch(bool taken, const Parse& parse) {
        const bool outer = std::exchange(live_, live_ && taken);
        const Expr value = parse();
        live_ = outer;
        return value;
    }

    Expr conditional() {
        Expr value = arithmetic();
        if (tokens_.peek().text.size() == 2) {
            continueLogical(value, false);
            continueLogical(value, true);
        }
        if (tokens_.accept('?')) {
            const Expr yes = branch(isTrue(value), [&] { return sequence(); });
            tokens_.expect(':');
            const Expr no = branch(!isTrue(value), [&] { return assignment(); });
            value = isTrue(value) ? yes : no;
        }
        if (assignedOperator(tokens_.peek()))
            session_.fail(say::notAssignable, tokens_.peek().span, tokens_.peek().text);
        return value;
    }

    /// Joins any further operands of `&&`, or with `either` of `||`, to the first.
    void continueLogical(Expr& value, bool either) {
        while (tokens_.accept(either ? "||" : "&&")) {
            const bool decided = isTrue(value) == either;
            const Expr right = branch(!decided, [&] {
                Expr operand = arithmetic();
                if (either) continueLogical(operand, false);
                return operand;
            });
            value = numberExpr(int64_t{decided ? either : isTrue(right)}, value.span.through(right.span));
        }
    }

    Expr arithmetic() {
        return parseOperators(
            loosestLevel, [&] { return levelOfNext(tokens_.peek()); }, [&] { return tokens_.skip(); },
            [&] { return unary(); },
            [&](const Expr& left, const Token& op, const Expr& right) { return apply(op.text, op.span, left, right); });
    }

    Expr apply(std::string_view op, Span at, const Expr& left, const Expr& right) {
        if (!live_) return left;
        if (left.isNumber() && right.isNumber() && op.size() == 1 && !isOneOf(op[0], "<>"))
            return numberExpr(checkedArithmetic(session_, at, op[0], left.number, right.number, true),
                              left.span.through(right.span));
        Expr value = applyOperator(session_, tokens_.evaluator, op, at, left, right);
        value.span = left.span.through(right.span);
        return value;
    }

    Expr step(const Token& name, const Token& op) {
        const Expr value = read(name);
        if (live_ && value.isString()) session_.fail(say::badOperands, op.span, op.text, "strings");
        return store(name, apply(op.text.substr(0, 1), op.span, value, numberExpr(1, op.span)));
    }

    Expr unary() {
        const Token& next = tokens_.upcoming();
        const bool isPrefix = next.kind == TokenKind::symbol ? next.isPrefix() : next.is("int") || next.is("str");
        return isPrefix ? prefixed() : postfix();
    }

    [[gnu::noinline]] Expr prefixed() {
        const Nesting nesting(session_, tokens_.peek().span);
        const Token op = tokens_.skip();
        if (op.text.size() == 2) return step(tokens_.takeName("a variable"), op);
        const Expr operand = unary();
        return live_ ? applyPrefix(session_, op.text, op.span.through(operand.span), operand) : operand;
    }

    Expr postfix() {
        Expr value = primary();
        while (tokens_.accept('[')) {
            const Span at = tokens_.lastSpan();
            value = apply("[]", at, value, sequence());
            tokens_.expect(']');
        }
        return value;
    }

    Expr primary() {
        if (tokens_.accept('(')) {
            const Expr value = sequence();
            tokens_.expect(')');
            return value;
        }
        if (tokens_.accept(':')) {
            const Token name = tokens_.takeName("a name to turn into a string");
            return textExpr(ExprKind::string, name.text, name.span);
        }
        const TokenKind kind = tokens_.peek().kind;
        if (kind == TokenKind::number || kind == TokenKind::string) return literal(session_, tokens_.skip());
        if (kind != TokenKind::name) tokens_.failExpecting("a value");
        const Token name = tokens_.skip();
        if (tokens_.accept('.')) {
            const Token property = tokens_.takeName("a property");
            const Span span = name.span.through(property.span);
            return live_ ? known(tokens_.evaluator.member(name.text, property.text, span), span) : Expr{};
        }
        return variable(name);
    }

    Expr variable(const Token& name) {
        Expr value = read(name);
        if (tokens_.peek().is("++") || tokens_.peek().is("--")) step(name, tokens_.skip());
        return value;
    }

    Expr known(const Expr& given, Span span) {
        Expr value = given;
        value.span = span;
        if (!value.isString() && !value.isNumber())
            tokens_.evaluator.constant(value, "a value in a preprocessor expression");
        return value;
    }

    Variable* find(const Token& token) {
        const std::string_view name = token.text;
        Variable* own = tokens_.loopVariable(name);
        if (!own) {
            if (Variable* variable = tokens_.evaluator.findVariable(name, token.span)) return variable;
            std::optional<Variable>* assigned = tokens_.preprocessorVariables.find(name);
            if (!assigned || !*assigned) return nullptr;
            own = &**assigned;
        }
        session_.noteUse(token.span, name, own->first);
        return own;
    }

    Expr read(const Token& name) {
        const Variable* variable = find(name);
        if (!live_) return {};
        return variable ? known(variable->value, name.span) : readOther(name);
    }

    /// A built-in value, or a name that nothing has set.
    [[gnu::noinline]] Expr readOther(const Token& name) {
        const Expr value = tokens_.evaluator.evaluate(textExpr(ExprKind::name, name.text, name.span));
        if (value.kind != ExprKind::name || name.text[0] == '@') return known(value, name.span);

        const auto search = [&] {
            Speller speller(name.text);
            speller.offerAll(tokens_.evaluator.globals);
            if (const Menu* menu = tokens_.evaluator.menu) speller.offerAll(menu->variables);
            return speller;
        };
        if (unset_ == Unset::isError) session_.reportUnknown("variable", name.span, search()).abandon();
        session_.report(say::uninitialised, name.span, name.text).suggestEarly(search);
        return store(name, numberExpr(0, name.span));
    }

    Expr store(const Token& name, const Expr& value) {
        if (!live_) return value;
        if (Variable* variable = find(name))
            variable->value = value;
        else
            tokens_.definePreprocessorVariable(name.text, value, name.span);
        return value;
    }

    TokenStream& tokens_;
    Session& session_;
    Unset unset_;
    bool live_ = true;
};

} // namespace

Expr calculate(TokenStream& tokens, Unset unset) { return Calculator(tokens, unset).sequence(); }

} // namespace kiln::mnu

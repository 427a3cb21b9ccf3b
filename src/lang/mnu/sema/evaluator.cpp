#include "lang/mnu/sema/evaluator.h"

#include "lang/mnu/catalogue.h"
#include "lang/mnu/ir/cpp_text.h"
#include "lang/mnu/sema/constants.h"
#include "lang/mnu/sema/string_functions.h"
#include "support/left_chain.h"

namespace kiln::mnu {

int64_t checkedArithmetic(Session& session, Span span, char op, int64_t left, int64_t right, bool floored) {
    int64_t result = 0;
    bool overflowed = false;
    switch (op) {
    case '&': return left & right;
    case '|': return left | right;
    case '^': return left ^ right;
    case '+': overflowed = __builtin_add_overflow(left, right, &result); break;
    case '-': overflowed = __builtin_sub_overflow(left, right, &result); break;
    case '*': overflowed = __builtin_mul_overflow(left, right, &result); break;
    default:
        if (right == 0) session.fail(say::divisionByZero, span);
        if (right == -1) return op == '%' ? 0 : checkedArithmetic(session, span, '-', 0, left, floored);
        const bool roundsDown = floored && left % right != 0 && (left < 0) != (right < 0);
        if (op == '/') return left / right - (roundsDown ? 1 : 0);
        return left % right + (roundsDown ? right : 0);
    }
    if (overflowed) session.fail(say::overflow, span);
    return result;
}

void Evaluator::chargeText(size_t size, Span span) {
    textSize_ += size;
    session_.enforce(limits::expandedText, textSize_, span);
}

std::string_view Evaluator::keep(std::string_view text, Span span) {
    chargeText(text.size(), span);
    return session_.keep(text);
}

Expr Evaluator::node(ExprKind kind, char op, Span span, const Expr& left, const Expr* right) {
    Expr made{
        .kind = kind, .op = op, .span = span, .left = nodes.make(left), .right = right ? nodes.make(*right) : nullptr};
    made.size = 1 + left.size + (right ? right->size : 0);
    made.measuresText = left.measuresText || (right && right->measuresText);
    session_.enforce(limits::expressionDepth, made.size / 2, span);
    return made;
}

void Evaluator::noteEntry(const Menu& in, std::string_view name, Span span) const {
    if (const Span* definition = in.definitions.find(name)) session_.noteUse(span, name, *definition);
}

Variable* Evaluator::findVariable(std::string_view name, Span span) {
    Variable* variable = menu ? menu->variables.find(name) : nullptr;
    if (!variable) variable = globals.find(name);
    if (!variable) return nullptr;
    variable->used = true;
    session_.noteUse(span, name, variable->first);
    return variable;
}

int64_t Evaluator::constant(const Expr& value, std::string_view what) {
    if (value.isString()) session_.fail(say::typeMismatch, value.span, what, "a number", "a string");
    if (!value.isNumber()) session_.fail(say::notConstant, value.span, what, cppText(value));
    return value.number;
}

Expr Evaluator::unary(char op, const Expr& operand, Span span) {
    if (operand.isString()) session_.fail(say::badOperands, span, op, "strings");
    if (op == '+') return operand;
    if (!operand.isNumber()) return node(ExprKind::unary, op, span, operand);
    if (op == '-') return numberExpr(checkedArithmetic(session_, span, '-', 0, operand.number, false), span);
    return numberExpr(op == '~' ? ~operand.number : int64_t{operand.number == 0}, span);
}

Expr Evaluator::binary(char op, const Expr& left, const Expr& right, Span span) {
    if (left.isString() && right.isString() && op == '+')
        return textExpr(ExprKind::string, keep(std::string(left.text).append(right.text), span), span);
    if (left.isString() || right.isString()) session_.fail(say::badOperands, span, op, "strings");
    if ((op == '/' || op == '%') && right.is(0)) session_.fail(say::divisionByZero, span);
    if (!left.isNumber() || !right.isNumber()) return node(ExprKind::binary, op, span, left, &right);
    if (op == '<' || op == '>')
        return numberExpr(int64_t{op == '<' ? left.number < right.number : left.number > right.number}, span);
    return numberExpr(checkedArithmetic(session_, span, op, left.number, right.number, false), span);
}

// A column of entries below a C++ name then reads `kTop + 26`, not `kTop + 9 + 4 + 9 + 4`.
Expr Evaluator::offset(char op, const Expr& left, const Expr& right, Span span) {
    const bool merges = left.kind == ExprKind::binary && left.op == '+' && left.right->isNumber() && right.isNumber();
    if (!merges) return binary(op, left, right, span);
    return binary('+', *left.left, binary(op, *left.right, right, span), span);
}

std::optional<Expr> Evaluator::propertyOf(const Entry& entry, std::string_view name, Span span) {
    if (name == "endX") return offset('+', entry.value(Property::x), entry.value(Property::width), span);
    if (name == "endY") return offset('+', entry.value(Property::y), entry.value(Property::height), span);
    if (name == "ordinal") return numberExpr(entry.ordinal, span);
    const PropertyName* known = findProperty(name);
    return known && known->property < Property::stringTable ? std::optional(entry.value(known->property))
                                                            : std::nullopt;
}

Expr Evaluator::member(std::string_view entryName, std::string_view property, Span span) {
    if (!menu) session_.fail(say::misplaced, span, formatted("{}.{}", entryName, property), "outside a menu");
    Entry* const* entry = menu->names.find(entryName);
    if (!entry) session_.reportUnknown("entry", span, Speller(entryName).offerAll(menu->names)).abandon();
    noteEntry(*menu, entryName, span.part(0, std::min<size_t>(entryName.size(), span.end - span.begin)));
    const std::optional<Expr> value = propertyOf(**entry, property, span);
    if (!value)
        session_
            .reportUnknown("property", span,
                           Speller(property).offerAll(propertyNames()).offer("endX").offer("endY").offer("ordinal"))
            .abandon();
    return *value;
}

Expr Evaluator::builtIn(std::string_view name, Span span) {
    if (const Constant* fixed = findConstant(name)) return numberExpr(fixed->value, span);
    if (name == "@kTextWidth" || name == "@kTextHeight") {
        Expr measure = textExpr(name == "@kTextWidth" ? ExprKind::textWidth : ExprKind::textHeight, name, span);
        measure.measuresText = true;
        return measure;
    }
    const auto requireMenu = [&] {
        if (!menu) session_.fail(say::misplaced, span, name, "outside a menu");
    };
    const bool next = isOneOf(name, {"@nextOrdinal", "@nextOrd"});
    if (next || isOneOf(name, {"@currentOrdinal", "@currentOrd", "@curOrdinal", "@curOrd"})) {
        requireMenu();
        return numberExpr(static_cast<int64_t>(menu->byOrdinal.size()) - (next ? 0 : 1), span);
    }
    constexpr std::pair<std::string_view, std::string_view> ofPrevious[] = {
        {"X", "x"},         {"Y", "y"},           {"EndX", "endX"},       {"EndY", "endY"},
        {"Width", "width"}, {"Height", "height"}, {"Ordinal", "ordinal"}, {"Ord", "ordinal"}};
    for (const auto& [suffix, property] : ofPrevious) {
        if (!name.ends_with(suffix) || !isOneOf(name.substr(0, name.size() - suffix.size()), {"@prev", "@previous"}))
            continue;
        requireMenu();
        return previous ? *propertyOf(*previous, property, span) : numberExpr(0, span);
    }
    Speller speller(name);
    for (const auto& known : ofPrevious) speller.offer(formatted("@prev{}", known.first));
    session_.report(say::unknownBuiltIn.warningIf(session_.options.mnu.toleratesUnfit), span, name)
        .suggest(speller.offerAll(constants()).offer("@kTextWidth").offer("@kTextHeight"));
    return numberExpr(0, span);
}

Expr Evaluator::call(const Expr& expr) {
    const Expr subject = evaluate(*expr.left);
    if (!subject.isString()) session_.fail(say::typeMismatch, subject.span, "this", "a string", cppText(subject));
    std::vector<int64_t> arguments;
    for (const Expr* argument = expr.right; argument; argument = argument->right)
        arguments.insert(arguments.begin(), constant(evaluate(*argument->left), "this argument"));
    chargeText(subject.text.size(), expr.span);
    return textExpr(ExprKind::string,
                    keep(callStringFunction(session_, expr.text, expr.span, subject.text, arguments), expr.span),
                    expr.span);
}

Expr Evaluator::chain(const Expr& last) {
    const LeftChain links(last, [](const Expr& expr) { return expr.kind == ExprKind::binary ? expr.left : nullptr; });
    Expr value = evaluate(links.first());
    for (const Expr* link : links) {
        const Expr right = evaluate(*link->right);
        const bool movesValue = levelOf(link->op) == levelOf('+') && link->left == &links.first();
        value = movesValue ? offset(link->op, value, right, link->span) : binary(link->op, value, right, link->span);
    }
    return value;
}

Expr Evaluator::fold(const Expr& expr) {
    switch (expr.kind) {
    case ExprKind::name:
        if (expr.text[0] == '@') return builtIn(expr.text, expr.span);
        if (const Variable* variable = findVariable(expr.text, expr.span)) return variable->value;
        if (equalsIgnoringCase(expr.text, "true")) return numberExpr(1, expr.span);
        return equalsIgnoringCase(expr.text, "false") ? numberExpr(0, expr.span) : expr;
    case ExprKind::unary: return unary(expr.op, evaluate(*expr.left), expr.span);
    case ExprKind::binary: return chain(expr);
    case ExprKind::member: return member(expr.text, expr.left->text, expr.span);
    case ExprKind::call: return call(expr);
    default: return expr;
    }
}

} // namespace kiln::mnu

#include "lang/mnu/syntax/preprocessor_operators.h"

#include "lang/mnu/catalogue.h"
#include "lang/mnu/ir/cpp_text.h"
#include "lang/mnu/sema/string_functions.h"
#include "lang/mnu/syntax/lexer.h"
#include "support/unicode.h"

namespace kiln::mnu {
namespace {

bool isShift(std::string_view op) { return isOneOf(op, {"<<", ">>", "<<|", "|>>"}); }

std::optional<bool> compare(std::string_view op, int order) {
    if (op == "==" || op == "!=") return (order == 0) == (op[0] == '=');
    if (op == "<" || op == ">=") return (order < 0) == (op[0] == '<');
    if (op == ">" || op == "<=") return (order > 0) == (op[0] == '>');
    return std::nullopt;
}

int64_t shiftNumber(Session& session, std::string_view op, Span at, int64_t value, int64_t count) {
    if (op == "<<|") return static_cast<int32_t>(std::rotl(static_cast<uint32_t>(value), static_cast<int>(count % 32)));
    if (op == "|>>") return static_cast<int32_t>(std::rotr(static_cast<uint32_t>(value), static_cast<int>(count % 32)));
    if (op == ">>") return value >> std::min<int64_t>(count, 63);
    if (value != 0 && count > 62) session.fail(say::overflow, at);
    return value == 0 ? 0 : checkedArithmetic(session, at, '*', value, int64_t{1} << count, true);
}

std::string shiftText(std::string_view op, std::string_view text, int64_t count) {
    const auto length = static_cast<int64_t>(countCharacters(text));
    if (op == "<<") return std::string(slice(text, count));
    if (op == ">>") return std::string(slice(text, 0, length - std::min(count, length)));
    if (length == 0) return "";
    const int64_t cut = op == "<<|" ? count % length : length - count % length;
    return std::string(slice(text, cut)).append(slice(text, 0, cut));
}

std::string repeated(Session& session, Span at, std::string_view text, int64_t count) {
    std::string result;
    if (text.empty() || count <= 0) return result;
    if (static_cast<uint64_t>(count) > limits::expandedText.most / text.size())
        session.diagnostics.exceed(limits::expandedText, at);
    for (; count > 0; --count) result += text;
    return result;
}

} // namespace

Expr applyOperator(Session& session, Evaluator& evaluator, std::string_view op, Span at, const Expr& left,
                   const Expr& right) {
    const auto text = [&](std::string_view result) {
        return textExpr(ExprKind::string, evaluator.keep(result, at), at);
    };
    if (right.isNumber() && right.number < 0 && isShift(op))
        session.fail(say::outOfRange, right.span, "this count", right.number, 0, INT64_MAX);
    if (left.isNumber() && right.isNumber() && op != "[]") {
        if (const auto holds = compare(op, left.number < right.number ? -1 : int{left.number > right.number}))
            return numberExpr(int64_t{*holds}, at);
        return numberExpr(op.size() == 1 ? checkedArithmetic(session, at, op[0], left.number, right.number, true)
                                         : shiftNumber(session, op, at, left.number, right.number),
                          at);
    }
    evaluator.chargeText(left.text.size() + right.text.size(), at);
    if (op == "+") return text(plainText(left) + plainText(right));
    if (right.isNumber() && op == "[]") return text(characterAt(plainText(left), right.number));
    if (right.isNumber() && isShift(op)) return text(shiftText(op, left.text, right.number));
    if (op == "*" && left.kind != right.kind)
        return text(left.isString() ? repeated(session, at, left.text, right.number)
                                    : repeated(session, at, right.text, left.number));
    const auto holds = compare(op, plainText(left).compare(plainText(right)));
    if (holds && (left.kind == right.kind || !isOneOf(op, {"==", "!="}))) return numberExpr(int64_t{*holds}, at);
    session.fail(say::badOperands, at, op, left.kind == right.kind ? "strings" : "a string and a number");
}

Expr applyPrefix(Session& session, std::string_view op, Span span, const Expr& operand) {
    if (op == "str")
        return operand.isString() ? operand : textExpr(ExprKind::string, session.keep(plainText(operand)), span);
    if (op == "int" && operand.isString()) {
        const std::string_view text = trim(operand.text);
        const std::string_view digits = text.substr(isOneOf(charAt(text, 0), "+-") ? 1 : 0);
        const std::optional<int64_t> value =
            skipWhile(digits, 0, isDigit) == digits.size() ? parseInteger(digits) : numberValue(digits);
        if (!value || *value < 0) session.fail(say::badNumber, span, operand.text);
        return numberExpr(text.starts_with('-') ? -*value : *value, span);
    }
    if (operand.isString()) session.fail(say::badOperands, span, op, "strings");
    if (op == "-") return numberExpr(checkedArithmetic(session, span, '-', 0, operand.number, true), span);
    if (op == "~") return numberExpr(~operand.number, span);
    return numberExpr(op == "!" ? int64_t{operand.number == 0} : operand.number, span);
}

} // namespace kiln::mnu

#include "lang/mnu/ir/cpp_text.h"

#include "support/format.h"
#include "support/names.h"
#include "support/unicode.h"

namespace kiln::mnu {
namespace {

constexpr std::string_view keywords[] = {
    "alignas",     "alignof",  "and",        "and_eq",    "asm",       "auto",         "bitand",
    "bitor",       "bool",     "break",      "case",      "catch",     "char",         "char8_t",
    "char16_t",    "char32_t", "class",      "co_await",  "co_return", "co_yield",     "compl",
    "concept",     "const",    "const_cast", "consteval", "constexpr", "constinit",    "continue",
    "decltype",    "default",  "delete",     "do",        "double",    "dynamic_cast", "else",
    "enum",        "explicit", "export",     "extern",    "false",     "float",        "for",
    "friend",      "goto",     "if",         "inline",    "int",       "long",         "mutable",
    "namespace",   "new",      "noexcept",   "not",       "not_eq",    "nullptr",      "operator",
    "or",          "or_eq",    "private",    "protected", "public",    "register",     "reinterpret_cast",
    "requires",    "return",   "short",      "signed",    "sizeof",    "static",       "static_assert",
    "static_cast", "struct",   "switch",     "template",  "this",      "thread_local", "throw",
    "true",        "try",      "typedef",    "typeid",    "typename",  "union",        "unsigned",
    "using",       "virtual",  "void",       "volatile",  "wchar_t",   "while",        "xor",
    "xor_eq"};
constexpr FixedTable keywordTable(keywords);

void appendEscaped(Buffer& out, char c, char quote) {
    if (c == quote || c == '\\')
        out << '\\' << c;
    else if (isPrintable(c))
        out << c;
    else if (isOneOf(c, "\n\r\t"))
        out << '\\' << escapeOfControl(c);
    else
        out << formatted("\\{:03o}", c & 0xFF);
}

void appendOperand(Buffer& out, const Expr& operand, int level) {
    const bool signedAgain =
        level == unaryLevel && (operand.kind == ExprKind::unary || (operand.isNumber() && operand.number < 0));
    const bool looser = operand.kind == ExprKind::binary && levelOf(operand.op) < level;
    const bool enclosed = signedAgain || looser || operand.kind == ExprKind::verbatim;
    if (enclosed) out << '(';
    appendCpp(out, operand);
    if (enclosed) out << ')';
}

} // namespace

void appendCpp(Buffer& out, const Expr& expr) {
    switch (expr.kind) {
    case ExprKind::number: out << expr.number; break;
    case ExprKind::string: appendCppString(out, expr.text); break;
    case ExprKind::swos: out << "SwosVM::Offsets::" << expr.text; break;
    case ExprKind::neighbour: out << expr.op; break;
    case ExprKind::unary: appendOperand(out << expr.op, *expr.left, unaryLevel); break;
    case ExprKind::binary:
        appendOperand(out, *expr.left, levelOf(expr.op));
        appendOperand(out << ' ' << expr.op << ' ', *expr.right, levelOf(expr.op) + 1);
        break;
    default: out << expr.text;
    }
}

std::string cppText(const Expr& expr) {
    Buffer text;
    appendCpp(text, expr);
    return text.take();
}

void appendCppString(Buffer& out, std::string_view text) {
    size_t at = skipWhile(text, 0, [](char c) { return isPrintable(c) && !isOneOf(c, "\"\\?"); });
    out << '"' << text.substr(0, at);
    while (at < text.size()) {
        if (const size_t size = utf8SizeAt(text, at); size > 1) {
            out << text.substr(at, size);
            at += size;
            continue;
        }
        const bool trigraph = at > 0 && text.substr(at - 1, 2) == "??" && isOneOf(charAt(text, at + 1), "=/'()!<>-");
        if (trigraph) out << '\\';
        appendEscaped(out, text[at++], '"');
    }
    out << '"';
}

std::string cppCharacter(char c) {
    if (c == '\0') return "'\\0'";
    Buffer out;
    appendEscaped(out << '\'', c, '\'');
    return (out << '\'').take();
}

bool isCppKeyword(std::string_view name) { return keywordTable.find(name) != nullptr; }

} // namespace kiln::mnu

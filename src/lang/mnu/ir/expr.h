#pragma once

#include "source/sources.h"

namespace kiln::mnu {

enum class ExprKind : uint8_t {
    number,
    string,
    /// A variable or `@` value. After evaluation: a C++ name, or an entry that is resolved later.
    name,
    /// `swos.text`
    swos,
    verbatim,
    unary,
    binary,
    /// `text.right`, a property of an entry.
    member,
    /// A string function `text` of `left`, with arguments chained through `right`.
    call,
    argument,
    /// `<` or `>`, in `op`.
    neighbour,
    /// These two are known only at the end of their entry.
    textWidth,
    textHeight,
};

/// A property's expression. Evaluating gives another, with all that is known folded.
struct Expr {
    ExprKind kind = ExprKind::number;
    char op = 0;
    bool measuresText = false;
    /// Nodes in the tree, which may share subtrees.
    uint32_t size = 1;
    Span span = {};
    int64_t number = 0;
    /// A name, a string's text, or a number's spelling if it has one.
    std::string_view text = {};
    const Expr* left = nullptr;
    const Expr* right = nullptr;

    bool isNumber() const { return kind == ExprKind::number; }
    bool isString() const { return kind == ExprKind::string; }
    bool is(int64_t value) const { return isNumber() && number == value; }
};

inline Expr numberExpr(int64_t value, Span span) { return {.span = span, .number = value}; }
inline Expr textExpr(ExprKind kind, std::string_view text, Span span) {
    return {.kind = kind, .span = span, .text = text};
}

/// C's precedence: a later one binds tighter. Properties have no equality and no shifts; the preprocessor has.
enum Precedence : int {
    notInfix,
    bitOrLevel,
    bitXorLevel,
    bitAndLevel,
    equalityLevel,
    orderLevel,
    shiftLevel,
    sumLevel,
    productLevel,
    unaryLevel
};

constexpr int levelOf(char op) {
    switch (op) {
    case '|': return bitOrLevel;
    case '^': return bitXorLevel;
    case '&': return bitAndLevel;
    case '<':
    case '>': return orderLevel;
    case '+':
    case '-': return sumLevel;
    case '*':
    case '/':
    case '%': return productLevel;
    default: return notInfix;
    }
}

} // namespace kiln::mnu

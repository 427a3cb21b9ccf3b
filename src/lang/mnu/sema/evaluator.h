#pragma once

#include "compilation/session.h"
#include "lang/mnu/ir/menu.h"

namespace kiln::mnu {

/// Knows the variables and the place in the menu, and folds expressions by C's rules.
class Evaluator {
public:
    Evaluator(Session& session, const PolicyScope& warnings, Arena& memory)
        : policy(warnings), nodes(memory), session_(session) {}

    /// `#warningsOff` changes this policy until it is undone, for the lints too.
    const PolicyScope& policy;
    Arena& nodes;
    NameMap<Variable> globals;
    /// The menu that is being read. It is null between menus.
    Menu* menu = nullptr;
    /// The latest entry to be finished.
    const Entry* previous = nullptr;

    Expr evaluate(const Expr& expr) {
        Expr value = expr.isNumber() || expr.isString() ? expr : fold(expr);
        value.span = expr.span;
        return value;
    }
    /// Fails unless the value is a known number.
    int64_t constant(const Expr& value, std::string_view what);
    /// Folds an evaluated expression again, with each leaf replaced by `replace(leaf)`.
    template <class Replace> Expr substitute(const Expr& value, const Replace& replace) {
        if (value.kind == ExprKind::unary) return unary(value.op, substitute(*value.left, replace), value.span);
        if (value.kind != ExprKind::binary) return replace(value);
        const Expr left = substitute(*value.left, replace);
        return binary(value.op, left, substitute(*value.right, replace), value.span);
    }

    /// A menu variable or a global, which now counts as used.
    Variable* findVariable(std::string_view name, Span span);
    void noteEntry(const Menu& in, std::string_view name, Span span) const;
    Expr builtIn(std::string_view name, Span span);
    Expr member(std::string_view entryName, std::string_view property, Span span);
    /// Keeps text that evaluation made, within the limit on it.
    std::string_view keep(std::string_view text, Span span);
    /// Counts work on text that is already there.
    void chargeText(size_t size, Span span);
    /// A node over kept copies of its operands.
    Expr node(ExprKind kind, char op, Span span, const Expr& left, const Expr* right = nullptr);

private:
    Expr unary(char op, const Expr& operand, Span span);
    Expr binary(char op, const Expr& left, const Expr& right, Span span);
    Expr offset(char op, const Expr& left, const Expr& right, Span span);
    Expr call(const Expr& expr);
    Expr chain(const Expr& last);
    Expr fold(const Expr& expr);
    std::optional<Expr> propertyOf(const Entry& entry, std::string_view name, Span span);

    Session& session_;
    size_t textSize_ = 0;
};

/// `+ - * / % & | ^` on 64 bits. Division truncates, or rounds down if `floored`.
int64_t checkedArithmetic(Session& session, Span span, char op, int64_t left, int64_t right, bool floored);

} // namespace kiln::mnu

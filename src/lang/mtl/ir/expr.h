#pragma once

#include "lang/mtl/ir/types.h"
#include "lang/mtl/spec/operators.h"
#include "lang/mtl/spec/triggers.h"

namespace kiln::mtl {

/// Each bit stands for a kind of entity that may hold a variable or run a state.
enum Actors : uint8_t { player = 1, helper = 2, opponent = 4, shared = player | helper, anyone = shared | opponent };

struct Expr;
struct State;

/// A cell is one scalar of a named variable. The allocator gives each some bits of a numbered variable.
struct Cell {
    /// This is an index into the character's cells.
    size_t index;
    std::string_view name;
    const Type* type;
    /// This is null for a global.
    const State* owner;
    Span span;
    Bank bank;
    uint8_t actors = 0;
    /// The compiler's own, which no source names.
    bool isInternal = false;
    /// This is the number of the variable that the source has chosen for it.
    std::optional<uint8_t> fixedSlot = {};
    /// A local that is persisted shares its place with the next state's.
    mutable const Cell* partner = nullptr;

    /// These tell where the cell is first read, and whether anything sets it.
    Span firstRead = {};
    bool isSet = false;
    /// All reads without a redirect share this.
    const Expr* ownRead = nullptr;

    /// The one that stands for all that share its place.
    const Cell& root() const { return partner ? *(partner = &partner->root()) : *this; }
};

enum class ExprKind : uint8_t {
    number,
    /// A keyword, some attributes or a string, as `text`. For the first two, `number` is the engine's code.
    word,
    /// `trigger`, with its arguments or its axis.
    trigger,
    /// `AnimElem = 2` and its like, with the operands of their syntax. `number` is a projectile's ID.
    irregular,
    /// A trigger that gives a word, then `op`, then the word.
    comparison,
    /// The `player` of another expression: `redirect`, with its arguments.
    redirect,
    unary,
    binary,
    /// The subject, then the two bounds.
    interval,
    /// MTL's named variable `cell`.
    variable,
    /// ZSS's local with the index `number`.
    local,
    /// To `cell`, or else to the first operand, which is a `var(n)` or a map.
    assignment,
    /// An animation or a sound with the prefix `text`, which `prefix` explains.
    prefixed,
    /// A structure's scalars, or a parameter's values.
    list,
    /// MTL's name of a type. Its operand is an opaque value of that type.
    typeName,
    /// Stands for any value of its type: in a template that is checked by itself, or after an error.
    opaque,
};

/// A prefix says whose files an animation or a sound comes from.
enum class Prefix : uint8_t { own, common };

/// A checked expression, with MTL's own constructs already expanded. Lines that are written alike may share one, so
/// positions are kept in the lines.
struct Expr {
    ExprKind kind;
    Operator op = Operator::none;
    Operator secondOp = Operator::none;
    Bounds bounds = {};
    RedirectId redirect = {};
    TriggerId trigger = {};
    Prefix prefix = Prefix::own;
    /// Written as a number, so it takes the integer type that its place wants.
    bool isLiteral : 1 = false;
    /// An assignment whose value nothing uses.
    bool isDiscarded : 1 = false;
    /// These hold if they do for any part.
    bool assigns : 1 = false;
    bool draws : 1 = false;
    bool redirects : 1 = false;
    bool takesComma : 1 = false;
    uint16_t depth = 1;
    uint32_t size = 1;
    const Type* type = nullptr;
    double number = 0;
    /// A name as the source spells it.
    std::string_view text = {};
    std::span<const Expr* const> operands = {};
    /// The redirect to whoever is asked, or null.
    const Expr* player = nullptr;
    Cell* cell = nullptr;

    const Expr& operator[](size_t index) const { return *operands[index]; }
    bool isNumber() const { return kind == ExprKind::number && !player; }
    bool is(double value) const { return isNumber() && number == value; }
    bool is(TriggerId id) const { return kind == ExprKind::trigger && trigger == id; }
    int32_t integer() const { return static_cast<int32_t>(number); }
    bool isPending() const { return type->kind == TypeKind::pending; }
    const Type* named() const { return kind == ExprKind::typeName ? operands[0]->type : nullptr; }
    bool hasEffect() const { return assigns || draws; }
    /// Returns null unless this is `var(n)` or its like.
    const BankSpec* bank() const { return kind == ExprKind::trigger ? bankOf(trigger) : nullptr; }

    /// The first part, this one included, that passes the test.
    template <class Test> const Expr* find(const Test& test) const {
        if (test(*this)) return this;
        for (const Expr* operand : operands)
            if (const Expr* found = operand->find(test)) return found;
        return player ? player->find(test) : nullptr;
    }
    bool usesLocals() const {
        return find([](const Expr& part) { return part.cell && part.cell->owner && !part.cell->isInternal; });
    }
};

using ExprPtr = const Expr*;
using Exprs = std::span<const ExprPtr>;

/// A list's parts, or else the expression itself.
inline Exprs scalarsOf(const ExprPtr& value) {
    return value->kind == ExprKind::list ? value->operands : Exprs(&value, 1);
}

} // namespace kiln::mtl

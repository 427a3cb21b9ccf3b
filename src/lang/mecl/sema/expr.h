#pragma once

#include "lang/mecl/syntax/subs.h"

namespace kiln::mecl {

enum class ExprKind : uint8_t {
    constant,
    /// `value` is the offset, or the game's number for it.
    local,
    global,
    /// The operand is a pointer, and this is the value that it points to.
    pointee,
    address,
    /// `meaning` on one or two operands.
    operation,
    cast,
    shortAnd,
    shortOr,
    /// Four operands, of which the difficulty picks one. Or up to four, with their masks in the bytes of `value`.
    difficulty,
    /// The first operand for its effects, then the second.
    sequence,
    /// A place and a value; or two places and two values, both computed before either is stored.
    store,
    decrement,
    /// A point: x, then y.
    pair,
    /// The entry that is on the stack already.
    stacked,
    /// The operand is passed through the stack.
    pushed,
    /// The instruction `opcode` is run with `arguments`.
    instruction,
};

struct Expr;

struct Argument {
    const Expr* value;
    /// This is a letter of a `Signature`, but never `?`.
    char kind;
};

/// A checked expression. Points are split into floats and conversions are explicit, so lowering knows few cases.
struct Expr {
    ExprKind kind = ExprKind::constant;
    Type type = Type::nothing;
    bool isLvalue = false;
    bool writes = false;
    /// Reads a random variable.
    bool draws = false;
    Meaning meaning = op::other;
    uint16_t opcode = 0;
    uint16_t depth = 1;
    Number value = {};
    Span span = {};
    std::string_view text = {};
    std::array<const Expr*, 4> operands = {};
    std::span<const Argument> arguments = {};

    const Expr& operator[](size_t index) const { return *operands[index]; }
    bool isConstant() const { return kind == ExprKind::constant; }
    bool isVariable() const { return kind == ExprKind::local || kind == ExprKind::global; }
    bool isFloat() const { return type == Type::real; }
    bool hasEffects() const { return writes || draws; }
};

/// The locals of the sub being compiled.
class Frame {
public:
    struct Local {
        Type type;
        int32_t offset;
        Span span;
    };

    NameMap<Local> locals;

    /// Forgets everything, ready for the next sub.
    void clear();
    void declare(Session& session, const Token& name, Type type);
    /// Each temporary keeps one type, and is free again once `release` passes it.
    int32_t temporary(Type type);
    size_t mark() const { return inUse_.size(); }
    void release(size_t mark);
    int32_t size() const { return size_; }

private:
    int32_t size_ = 0;
    std::vector<std::pair<Type, int32_t>> inUse_;
    std::array<std::vector<int32_t>, 2> free_;
};

} // namespace kiln::mecl

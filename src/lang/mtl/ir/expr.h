#pragma once

#include "compilation/session.h"
#include "lang/mtl/ir/types.h"
#include "lang/mtl/spec/engine.h"
#include "support/arena.h"

namespace kiln::mtl {

/// Who may hold a variable or run a state, as bits.
enum Actors : uint8_t { player = 1, helper = 2, opponent = 4, shared = player | helper, anyone = shared | opponent };

struct State;

/// The place of one scalar of a named variable.
struct Cell {
    std::string name;
    const Type* type;
    Span span;
    Bank bank;
    /// Null for a global.
    const State* owner;
    uint8_t actors = 0;
    /// A local that is persisted shares its place with the next state's.
    Cell* partner = nullptr;
    /// Set by the allocator.
    int slot = -1;
    int shift = 0;
    /// The compiler's own, which no source names.
    bool isInternal = false;
    /// Where it is first read, and whether anything sets it.
    Span firstRead = {};
    bool isSet = false;

    Cell& root() { return partner ? *(partner = &partner->root()) : *this; }
};

enum class ValueKind : uint8_t {
    number,
    /// A keyword or a string, as `text`.
    word,
    /// An engine trigger, with or without operands.
    call,
    unary,
    binary,
    interval,
    /// `text` with `$` for each operand.
    irregular,
    variable,
    /// To `cell`, or else to the first operand, which is a `var(n)`.
    assignment,
    /// A structure's scalars, or a parameter's values.
    group,
    /// `named` is the type.
    typeName,
    /// Stands for any value of its type.
    opaque,
};

/// A checked expression, with MTL's own constructs already expanded.
struct Value {
    ValueKind kind;
    /// Written as a number, so it takes the integer type that its place wants.
    bool isLiteral = false;
    bool assigns = false;
    bool redirects = false;
    bool hasIrregular = false;
    /// An assignment whose value nothing uses.
    bool isDiscarded = false;
    uint16_t depth = 1;
    uint32_t size = 1;
    const Type* type = nullptr;
    double number = 0;
    std::string_view text = {};
    std::span<const Value* const> operands = {};
    /// The player that a call or variable is asked of.
    const Value* player = nullptr;
    Cell* cell = nullptr;
    const Type* named = nullptr;

    const Value& operator[](size_t index) const { return *operands[index]; }
    bool isNumber() const { return kind == ValueKind::number; }
    bool is(double value) const { return isNumber() && number == value; }
    int32_t integer() const { return static_cast<int32_t>(number); }
    bool isPending() const { return type->kind == TypeKind::pending; }

    /// The first part, this one included, that passes the test.
    template <class Test> const Value* find(const Test& test) const {
        if (test(*this)) return this;
        for (const Value* operand : operands)
            if (const Value* found = operand->find(test)) return found;
        return player ? player->find(test) : nullptr;
    }
    bool usesLocals() const {
        return find([](const Value& part) { return part.cell && part.cell->owner && !part.cell->isInternal; });
    }
};

using ValuePtr = const Value*;
using Values = std::span<const ValuePtr>;

/// Makes values, folding what is constant by the engine's rules.
class Builder {
public:
    Builder(Session& session, const Types& types) : session_(session), types_(types) {}

    Arena arena;
    /// Where a passed limit is reported.
    Span site;

    [[gnu::always_inline]] ValuePtr make(const Value& given, Values operands = {}) {
        return finish(*arena.make(given), operands);
    }
    ValuePtr number(double value, const Type& type);
    ValuePtr integer(int64_t value) { return number(static_cast<int32_t>(value), types_.integer); }
    ValuePtr retyped(ValuePtr value, const Type& type);
    ValuePtr unary(std::string_view op, ValuePtr operand);
    ValuePtr binary(std::string_view op, ValuePtr left, ValuePtr right);
    ValuePtr call(std::string_view name, const Type& type, Values operands, ValuePtr player = nullptr);
    /// `ifelse` or `cond`.
    ValuePtr select(std::string_view name, const Type& type, ValuePtr condition, ValuePtr yes, ValuePtr no);
    ValuePtr variable(Cell& cell, ValuePtr player = nullptr);
    ValuePtr assign(Cell& cell, ValuePtr value);
    /// An integer as a narrower type keeps it.
    ValuePtr wrapped(ValuePtr value, const Type& type);
    /// 0 or 1.
    ValuePtr truth(ValuePtr value);
    ValuePtr discarded(ValuePtr assignment);
    /// `value`, computed before `effect` is.
    ValuePtr before(ValuePtr value, ValuePtr effect);
    /// A condition that always holds.
    ValuePtr performing(ValuePtr effect);

private:
    /// Gives a new value its operands, and works out what it takes from them.
    ValuePtr finish(Value& value, Values operands);
    ValuePtr simplified(std::string_view op, ValuePtr left, ValuePtr right, const Type& type);

    Session& session_;
    const Types& types_;
};

/// CNS's binary operators on constants. Nothing where the engine would fail.
std::optional<double> applyOperator(std::string_view op, double left, double right, bool isFloat);

} // namespace kiln::mtl

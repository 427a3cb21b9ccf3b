#pragma once

#include "lang/mtl/spec/operators.h"
#include "lang/mtl/spec/triggers.h"
#include "lang/mtl/syntax/values.h"
#include "source/sources.h"

namespace kiln::mtl {

enum class SyntaxKind : uint8_t {
    integer,
    real,
    string,
    character,
    name,
    /// ZSS's `$name`. The text lacks the `$`.
    local,
    call,
    /// `subject text`, as in `Vel x`.
    member,
    unary,
    binary,
    assignment,
    /// The subject, then the two bounds.
    interval,
    /// The player, then what is asked of it.
    redirect,
    /// `AnimElem = 2` and its like. After a comma, a second operand or two bounds follow, with `secondOp` if written.
    irregular,
    /// `HitDefAttr = SC, NA`: the trigger, then the attributes as one name.
    attributeTest,
    /// A keyword or string trigger, compared with an operand.
    comparison,
};

/// An expression as it is written.
struct Syntax {
    SyntaxKind kind;
    Operator op = Operator::none;
    Operator secondOp = Operator::none;
    Bounds bounds = {};
    uint16_t depth = 1;
    Span span = {};
    std::string_view text = {};
    std::span<const Syntax* const> operands = {};
    /// The engine's trigger of this name, if there is one. A name in MTL may hide it.
    const TriggerSpec* trigger = nullptr;

    const Syntax& operator[](size_t index) const { return *operands[index]; }
    bool is(TriggerId id) const { return trigger && trigger->id == id; }
    /// The 1200 of `ProjHit1200`, or 0.
    int32_t projectileId() const { return leadingInteger(text.substr(trigger->name.size())); }
};

/// `Operator::none` if the text is no binary operator.
constexpr Operator binaryOperatorOf(std::string_view text) {
    using enum Operator;
    if (text.empty() || text.size() > 2) return none;
    const bool isShort = text.size() == 1;
    const auto either = [&](Operator alone, char second, Operator followed) {
        if (isShort) return alone;
        return text[1] == second ? followed : none;
    };
    switch (text[0]) {
    case '|': return either(bitOr, '|', logicalOr);
    case '^': return either(bitXor, '^', logicalXor);
    case '&': return either(bitAnd, '&', logicalAnd);
    case ':': return either(none, '=', assign);
    case '!': return either(none, '=', notEqual);
    case '<': return either(less, '=', lessOrEqual);
    case '>': return either(greater, '=', greaterOrEqual);
    case '*': return either(multiply, '*', power);
    case '=': return isShort ? equal : none;
    case '+': return isShort ? add : none;
    case '-': return isShort ? subtract : none;
    case '/': return isShort ? divide : none;
    case '%': return isShort ? remainder : none;
    default: return none;
    }
}

} // namespace kiln::mtl

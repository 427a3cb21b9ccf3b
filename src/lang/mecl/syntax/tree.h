#pragma once

#include "lang/mecl/format/operations.h"
#include "lang/mecl/syntax/operators.h"
#include "source/sources.h"

/// The syntax tree, which both parsers and the decompiler make, and both printers take. It lives in an arena.
namespace kiln::mecl {

/// Follows `next` from one node or statement on.
template <class Item> class Chain {
public:
    struct Iterator {
        const Item* item;

        const Item& operator*() const { return *item; }
        void operator++() { item = item->next; }
        bool operator!=(const Iterator& other) const { return item != other.item; }
    };

    explicit Chain(const Item* first) : first_(first) {}
    Iterator begin() const { return {first_}; }
    Iterator end() const { return {nullptr}; }

private:
    const Item* first_;
};

template <class Item> struct ChainBuilder {
    Item* first = nullptr;
    Item* last = nullptr;

    Item* add(Item* item) {
        (last ? last->next : first) = item;
        return last = item;
    }
};

enum class NodeKind : uint8_t {
    number,
    /// `text` has no escapes left. A parser leaves it in the source's encoding.
    string,
    /// With a `type`, the variable is read as that, as with `$` and `%`.
    name,
    /// `[-9985]`: `value` is what the instruction stores.
    reference,
    /// For these, `text` is the operator as mecl spells it. An assignment's lacks the `=`.
    prefix,
    binary,
    assignment,
    decrement,
    /// `a ? b : c`.
    conditional,
    /// A value for each difficulty.
    choice,
    /// A branch of a choice: a mask of difficulties, and the value.
    masked,
    cast,
    /// `_fS x`: an argument of the type `given` for a parameter of `type`.
    tagged,
    /// Its operand goes through the stack, though the instruction could hold it.
    pushed,
    point,
    /// `text` is the member.
    member,
    call,
};

enum class CallKind : uint8_t {
    plain,
    /// `@name()`: of a sub, whatever else has the name.
    ofSub,
    thread,
    /// The id is the first operand.
    threadWithId,
};

struct Node {
    NodeKind kind = NodeKind::number;
    /// `i`, `f`, or another letter of a `Type`; or 0.
    char type = 0;
    char given = 0;
    CallKind call = CallKind::plain;
    /// Of a binary operator that is to be printed.
    Precedence level = notInfix;
    bool isParenthesised = false;
    /// This marks a cast that mecl makes by itself.
    bool isImplicit = false;
    uint16_t depth = 1;
    Number value = {};
    /// This is the span of the node's name or operator.
    Span span = {};
    /// A call ends at this offset.
    uint32_t end = 0;
    std::string_view text = {};
    /// The first operand, which leads to the others.
    Node* first = nullptr;
    Node* next = nullptr;

    /// Returns the operator of a prefix, a binary expression or an assignment.
    Operator op() const { return operatorSpelt(text); }
    Chain<Node> operands() const { return Chain(first); }
    const Node& second() const { return *first->next; }
    Span whole() const { return {span.source, span.begin, std::max(span.end, end)}; }
};

/// Returns null unless the node is a binary expression.
inline const Node* leftOperandOf(const Node& node) { return node.kind == NodeKind::binary ? node.first : nullptr; }

enum class StatementKind : uint8_t {
    empty,
    block,
    expression,
    /// `value` leads through names of `type`, each with its first value as an operand, if it has one.
    declaration,
    label,
    time,
    /// `value` is a mask of difficulties, as a number or as a name of letters: for all that follows, or for `body`.
    rank,
    masked,
    /// This jumps to the label `name`. `value` is the time that it sets, if that is given.
    jump,
    breaks,
    continues,
    returns,
    selection,
    /// `otherwise` is the step of a `for`.
    whileLoop,
    doLoop,
    countedLoop,
    endlessLoop,
    switches,
    /// A case without a value is the default.
    caseLabel,
    /// `value` leads through the five numbers of an instruction's header, and its bytes.
    raw,

    /// These stand outside subs. `name` is the directive's word, and `value` its argument as a string.
    directive,
    global,
    /// `value` is the opcode, and then the signature as a string.
    instructionDefinition,
    /// `value` leads through the parameters, `type` is the result's, and a declaration has no `body`.
    sub,
    /// This is a part of an asset's source, such as `entry 3 { … }`. `name` is its keyword, and `value` its name or
    /// number, if it has one.
    section,
};

struct Statement {
    StatementKind kind = StatementKind::empty;
    char type = 0;
    /// The condition is negated, as with `unless`, or the time is.
    bool isNegated = false;
    /// A relative time is added to the time before it.
    bool isRelative = false;
    /// These four are of a sub. No instruction is added to one that is bare.
    bool isInline = false;
    bool isBare = false;
    bool isPlain = false;
    bool isQuoted = false;
    /// A decompiled statement keeps the offset of its last instruction in the file.
    uint32_t offset = 0;
    Span span = {};
    std::string_view name = {};
    Node* value = nullptr;
    Statement* body = nullptr;
    Statement* otherwise = nullptr;
    Statement* next = nullptr;

    /// Returns the statements of a block.
    Chain<Statement> contents() const { return Chain(body); }
    bool isJump() const { return kind >= StatementKind::jump && kind <= StatementKind::continues; }
};

} // namespace kiln::mecl

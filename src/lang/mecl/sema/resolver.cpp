#include "lang/mecl/sema/resolver.h"

#include "lang/mecl/catalogue.h"
#include "support/left_chain.h"

namespace kiln::mecl {
namespace {

Token tokenOf(const Node& node) { return {node.text, node.span, TokenKind::name, charAt(node.text, 0)}; }

} // namespace

ExprPtr Resolver::resolve(const Node& node) {
    switch (node.kind) {
    case NodeKind::number: return semantics_.number(node.value, node.span);
    case NodeKind::string: return semantics_.string(settings_.gameText(node.text, isUtf8_, node.span), node.span);
    case NodeKind::name: return semantics_.named(tokenOf(node));
    case NodeKind::prefix:
        // A negative number is a constant even where nothing is folded.
        if (const Node& operand = *node.first; operand.kind == NodeKind::number && node.op() == Operator::minus)
            return semantics_.number(operand.value.negated(), node.span.through(operand.span));
        return semantics_.prefix(node.op(), node.span, resolve(*node.first));
    case NodeKind::binary: return chain(node);
    case NodeKind::assignment: {
        const ExprPtr target = resolve(*node.first);
        return semantics_.assign(node.op(), node.span, target, resolve(node.second()));
    }
    case NodeKind::decrement: return semantics_.decrement(resolve(*node.first), node.span);
    case NodeKind::choice: return choice(node);
    case NodeKind::cast: return semantics_.cast(resolve(*node.first), static_cast<Type>(node.type), node.span);
    case NodeKind::point: {
        const ExprPtr x = resolve(*node.first);
        return semantics_.point(x, resolve(node.second()));
    }
    case NodeKind::member: return semantics_.member(resolve(*node.first), tokenOf(node));
    default: ensure(node.kind == NodeKind::call, "mecl has this kind of expression"); return call(node);
    }
}

ExprPtr Resolver::chain(const Node& last) {
    const LeftChain links(last, leftOperandOf);
    ExprPtr value = resolve(links.first());
    for (const Node* link : links) value = semantics_.binary(link->op(), link->span, value, resolve(link->second()));
    return value;
}

ExprPtr Resolver::choice(const Node& node) {
    const bool hasMasks = node.first->kind == NodeKind::masked;
    if (hasMasks && !settings_.isExact)
        session_.fail(say::onlyWhenExact, node.span, "a value with its own difficulties");
    std::array<ExprPtr, 4> choices{};
    uint32_t masks = 0;
    size_t count = 0;
    for (const Node& branch : node.operands()) {
        if (hasMasks) masks |= uint32_t{mask(*branch.first)} << 8 * count;
        choices[count++] = resolve(hasMasks ? branch.second() : branch);
    }
    return hasMasks ? semantics_.maskedDifficulty(std::span(choices).first(count), masks)
                    : semantics_.difficulty(choices);
}

ExprPtr Resolver::call(const Node& node) {
    if (intrinsicNamed(node.text) == Intrinsic::utf8 && node.first && node.first->kind == NodeKind::string &&
        !node.first->next)
        return semantics_.string(node.first->text, node.whole());
    ShortList<ExprPtr, 16> arguments;
    for (const Node& argument : node.operands()) arguments.push_back(resolve(argument));
    return semantics_.call(tokenOf(node), arguments.all(), node.whole(), node.call == CallKind::thread);
}

int32_t Resolver::integer(const Node& node, std::string_view what) {
    const ExprPtr value = resolve(node);
    if (!value->isConstant() || value->type != Type::integer)
        session_.fail(say::typeMismatch, value->span, what, "a constant int",
                      value->isConstant() ? nameOf(value->type) : "computed");
    return value->value.asInt();
}

uint8_t Resolver::mask(const Node& node) {
    const Game& game = tables_.game();
    if (node.kind == NodeKind::name && node.text.find_first_not_of(game.difficulties) == std::string_view::npos) {
        unsigned bits = game.idleBits;
        for (const char letter : node.text) bits |= 1U << game.difficulties.find(letter);
        return static_cast<uint8_t>(bits);
    }
    const int32_t bits = integer(node, "a difficulty mask");
    if (bits < 0 || bits > UINT8_MAX)
        session_.fail(say::outOfRange, node.span, "a difficulty mask", bits, 0, UINT8_MAX);
    return static_cast<uint8_t>(bits);
}

} // namespace kiln::mecl

#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"

#include <bit>

namespace kiln::mtl {
namespace {

enum class Intrinsic : uint8_t {
    cast,
    toEnum,
    toFlags,
    isSet,
    enumToInt,
    toInt,
    toBool,
    sizeOf,
    typeOf,
    typeIndex,
    aliasIndex
};

struct IntrinsicRow {
    std::string_view name;
    Intrinsic intrinsic;
};

constexpr IntrinsicRow intrinsicRows[] = {
    {"cast", Intrinsic::cast},           {"itoe", Intrinsic::toEnum},
    {"asenum", Intrinsic::toEnum},       {"asflag", Intrinsic::toFlags},
    {"isset", Intrinsic::isSet},         {"etoi", Intrinsic::enumToInt},
    {"asint", Intrinsic::toInt},         {"tostateno", Intrinsic::toInt},
    {"btoi", Intrinsic::toInt},          {"parseBool", Intrinsic::toBool},
    {"sizeof", Intrinsic::sizeOf},       {"typeof", Intrinsic::typeOf},
    {"typeindex", Intrinsic::typeIndex}, {"typeindexalias", Intrinsic::aliasIndex}};
constexpr FixedTable<IntrinsicRow, std::size(intrinsicRows), LetterCase::ignored> intrinsicTable(intrinsicRows);

} // namespace

ExprPtr Checker::reinterpret(ExprPtr value, const Type& type, Span span) {
    const Type& from = *value->type;
    if (&from == &type) return build_.retyped(value, type);
    if (value->isLiteral && type.isInteger()) return convert(value, type, span, "");
    const auto isScalar = [](const Type& each) { return each.isNumber() || each.isEnumerated(); };
    if (!isScalar(from) || !isScalar(type))
        session_.fail(say::badOperands, span, "cast", isScalar(from) ? type.name : from.name);
    if (from.bits != type.bits) session_.fail(say::sizeDiffers, span, from.name, type.name);
    // The engine cannot look at a float's bits, so between int and float the value is kept.
    if (type.kind == TypeKind::real)
        return convert(build_.retyped(value, from.isFloat() ? from : types_.integer), type, span, "");
    if (from.isFloat() && !type.isFloat()) return build_.trigger(TriggerId::floor, type, {&value, 1});
    return build_.wrapped(value, type);
}

/// The built-in constant triggers. Null for another name.
ExprPtr Checker::intrinsic(const Syntax& node, const Context& context) {
    const std::string_view called = node.text;
    const IntrinsicRow* row = intrinsicTable.find(called);
    if (!row) return nullptr;
    const Intrinsic which = row->intrinsic;
    const bool takesType = which <= Intrinsic::toFlags;
    const bool takesTwo = takesType || which == Intrinsic::isSet;
    requireCount(node, takesTwo ? 2 : 1);
    const ExprPtr first = check(node[0], context);
    const Type* expected = takesType ? nullptr : first->type;
    const ExprPtr second = takesTwo ? check(node[1], context, expected) : first;
    if (second->isPending() && (takesType || which == Intrinsic::typeOf)) return second;
    const auto require = [&](bool holds, size_t index, std::string_view wanted) {
        const ExprPtr value = index == 0 ? first : second;
        if (!holds && !value->isPending())
            session_.fail(say::typeMismatch, node[index].span, formatted("this argument of {}", called), wanted,
                          (value->named() ? value->named() : value->type)->name);
    };
    if (takesType) {
        require(second->kind == ExprKind::typeName, 1, "a type");
        const Type& type = second->named()->resolved();
        if (first->isPending()) return placeholder(type);
        if (which == Intrinsic::cast) return reinterpret(first, type, node.span);
        const bool wantsFlags = which == Intrinsic::toFlags;
        require(first->type->isInteger(), 0, "an int");
        require(type.kind == (wantsFlags ? TypeKind::flags : TypeKind::enumeration), 1,
                wantsFlags ? "a flag type" : "an enum type");
        return build_.retyped(first, type);
    }
    if (takesTwo) {
        require(first->type->kind == TypeKind::flags, 0, "flags");
        require(second->type == first->type || first->isPending(), 1, first->type->name);
        const ExprPtr masked = build_.binary(Operator::bitAnd, first, second);
        const bool oneFlag = second->isNumber() && std::has_single_bit(static_cast<uint32_t>(second->integer()));
        return oneFlag ? build_.truth(masked) : build_.binary(Operator::equal, masked, second);
    }
    if (which == Intrinsic::toBool) return build_.truth(asNumber(first, node[0].span, "this argument"));
    if (first->isPending()) return placeholder(types_.integer);
    if (which == Intrinsic::enumToInt || which == Intrinsic::toInt) {
        const int32_t* position = first->kind == ExprKind::word ? first->type->constants.find(first->text) : nullptr;
        if (position) return build_.integer(*position);
        const bool onlyEnums = which == Intrinsic::enumToInt;
        require(first->type->isEnumerated() || (!onlyEnums && first->type->isInteger()) ||
                    (first->kind == ExprKind::opaque && first->type->kind == TypeKind::keyword),
                0, onlyEnums ? "an enum" : "an integer, an enum or flags");
        return build_.retyped(first, types_.integer);
    }
    const bool wantsType = which == Intrinsic::typeOf;
    const Type& type = first->kind == ExprKind::typeName && !wantsType ? *first->named() : *first->type;
    if (wantsType) return build_.typeName(type);
    if (which == Intrinsic::sizeOf) return build_.integer(type.resolved().sizeInBytes());
    return build_.integer(which == Intrinsic::typeIndex ? type.resolved().index : type.index);
}

} // namespace kiln::mtl

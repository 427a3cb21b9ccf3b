#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"

#include <bit>

namespace kiln::mtl {

ValuePtr Checker::reinterpret(ValuePtr value, const Type& type, Span span) {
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
    if (from.isFloat() && !type.isFloat()) return build_.call("floor", type, {&value, 1});
    return build_.wrapped(value, type);
}

/// The built-in constant triggers. Null for another name.
ValuePtr Checker::intrinsic(const Syntax& node, const Context& context) {
    const std::string_view called = node.text;
    const bool takesType = isAnyOf(called, {"cast", "itoe", "asenum", "asflag"});
    const bool takesTwo = takesType || equalsIgnoringCase(called, "isset");
    if (!takesTwo && !isAnyOf(called, {"etoi", "asint", "tostateno", "parseBool", "btoi", "sizeof", "typeof",
                                       "typeindex", "typeindexalias"}))
        return nullptr;
    requireCount(node, takesTwo ? 2 : 1);
    const ValuePtr first = check(node[0], context);
    const ValuePtr second = takesTwo ? check(node[1], context, takesType ? nullptr : first->type) : first;
    if (second->isPending() && (takesType || equalsIgnoringCase(called, "typeof"))) return second;
    const auto require = [&](bool holds, size_t index, std::string_view wanted) {
        const ValuePtr value = index == 0 ? first : second;
        if (!holds && !value->isPending())
            session_.fail(say::typeMismatch, node[index].span, formatted("this argument of {}", called), wanted,
                          (value->named ? value->named : value->type)->name);
    };
    if (takesType) {
        require(second->kind == ValueKind::typeName, 1, "a type");
        const Type& type = second->named->resolved();
        if (first->isPending()) return placeholder(type);
        if (equalsIgnoringCase(called, "cast")) return reinterpret(first, type, node.span);
        const bool wantsFlags = equalsIgnoringCase(called, "asflag");
        require(first->type->isInteger(), 0, "an int");
        require(type.kind == (wantsFlags ? TypeKind::flags : TypeKind::enumeration), 1,
                wantsFlags ? "a flag type" : "an enum type");
        return build_.retyped(first, type);
    }
    if (takesTwo) {
        require(first->type->kind == TypeKind::flags, 0, "flags");
        require(second->type == first->type || first->isPending(), 1, first->type->name);
        const ValuePtr masked = build_.binary("&", first, second);
        const bool oneFlag = second->isNumber() && std::has_single_bit(static_cast<uint32_t>(second->integer()));
        return oneFlag ? build_.truth(masked) : build_.binary("=", masked, second);
    }
    if (equalsIgnoringCase(called, "parseBool")) return build_.truth(asNumber(first, node[0].span, "this argument"));
    if (first->isPending()) return placeholder(types_.integer);
    if (isAnyOf(called, {"etoi", "asint", "tostateno", "btoi"})) {
        const int32_t* position = first->kind == ValueKind::word ? first->type->constants.find(first->text) : nullptr;
        if (position) return build_.integer(*position);
        const bool onlyEnums = equalsIgnoringCase(called, "etoi");
        require(first->type->isEnumerated() || (!onlyEnums && first->type->isInteger()) ||
                    (first->kind == ValueKind::opaque && first->type->kind == TypeKind::keyword),
                0, onlyEnums ? "an enum" : "an integer, an enum or flags");
        return build_.retyped(first, types_.integer);
    }
    const bool wantsType = equalsIgnoringCase(called, "typeof");
    const Type& type = first->kind == ValueKind::typeName && !wantsType ? *first->named : *first->type;
    if (wantsType) return build_.make({.kind = ValueKind::typeName, .type = &types_.typeName, .named = &type});
    if (equalsIgnoringCase(called, "sizeof")) return build_.integer(type.resolved().sizeInBytes());
    return build_.integer(equalsIgnoringCase(called, "typeindex") ? type.resolved().index : type.index);
}

} // namespace kiln::mtl

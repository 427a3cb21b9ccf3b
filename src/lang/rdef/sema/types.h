#pragma once

#include "compilation/session.h"
#include "lang/rdef/format/resource.h"

namespace kiln::rdef {

enum class Kind { boolean, signedInteger, unsignedInteger, real, string, raw, message, structure };

struct Field;

struct Type {
    std::string_view name;
    TypeCode code;
    Kind kind;
    /// The size of a number or a bool, in bytes.
    size_t size = 0;
    std::span<const Field> fields = {};
    int32_t defaultId = 1;
    std::string_view defaultName = {};
    Span span = {};

    constexpr bool isInteger() const { return kind == Kind::signedInteger || kind == Kind::unsignedInteger; }
    constexpr bool isNumber() const { return isInteger() || kind == Kind::real; }
};

struct Field {
    std::string_view name;
    const Type* type;
    /// 0 if the data decide.
    size_t fixedSize = 0;
    /// Without an initial value, the field takes its type's default.
    std::optional<std::string_view> initial = {};
    Span span = {};
};

struct Define {
    std::string_view name;
    int32_t value;
};

std::span<const Type> simpleTypes();
std::span<const Type> builtInStructures();
std::span<const Define> defines();
const Type* builtInType(std::string_view name);
const Define* findDefine(std::string_view name);

extern const Type& boolType;
extern const Type& int32Type;
extern const Type& floatType;
extern const Type& stringType;
extern const Type& rawType;
extern const Type& messageType;

} // namespace kiln::rdef

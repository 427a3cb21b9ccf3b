#pragma once

#include "lang/tpt2/ir/script.h"

namespace kiln::tpt2 {

/// A value while a script runs.
struct Value {
    Type type = Type::nothing;
    /// A bool is 0 or 1. A vector is `number` and `y`.
    double number = 0;
    double y = 0;
    /// The text is UTF-16, since the game's positions count UTF-16 units.
    std::u16string text = {};

    static Value ofBool(bool truth) { return {Type::boolean, truth ? 1.0 : 0.0}; }
    static Value ofInt(double number);
    static Value ofDouble(double number) { return {Type::real, number}; }
    static Value ofVector(double x, double y);
    static Value ofText(std::string_view utf8);

    static Value ofConstant(const Node& constant);

    int32_t integer() const;
    bool isTrue() const { return number != 0; }
    std::string utf8() const;
    /// The value as it is written in a script.
    std::string literal() const;
};

/// Reads a setting. A string needs no quotes, and a vector is `x,y`.
std::optional<Value> parseValue(Type type, std::string_view text);
/// The text that `parseValue` reads as this value.
std::string settingOf(const Value& value);

using PureFunction = Value (*)(std::span<const Value> arguments);
/// Null for a function whose result does not follow from its arguments alone, and for `if`, which works out only one of
/// them.
PureFunction pureFunction(const Function& function);

} // namespace kiln::tpt2

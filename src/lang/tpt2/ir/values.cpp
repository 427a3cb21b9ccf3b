#include "lang/tpt2/ir/values.h"

#include "lang/tpt2/ir/number_text.h"
#include "lang/tpt2/ir/operators.h"
#include "sim/environment.h"
#include "support/arithmetic.h"
#include "support/format.h"
#include "support/names.h"
#include "support/portable_math.h"
#include "support/text.h"
#include "support/unicode.h"

#include <cmath>
#include <numbers>

namespace kiln::tpt2 {
namespace {

using Values = std::span<const Value>;

/// Prints as C# does: with fifteen digits, and an exponent for what is very large or small.
std::string doubleText(double number) {
    if (!std::isfinite(number)) return scriptText(number);
    return formatted("{:.15G}", number + 0.0);
}

/// The middle argument of arithmetic and comparisons, in either of its spellings.
const Operator* operatorNamed(const Value& name) {
    const std::string text = name.utf8();
    const Operator* op = operatorWithGameName(text == "=" ? "==" : text);
    return op ? op : operatorAt(text);
}

double calculated(Values args, Type type, double Value::*part) {
    const Operator* op = operatorNamed(args[1]);
    if (!op || op->compares() || op->kind == OperatorKind::joining || !op->worksOn(type)) return 0;
    const std::optional<Node> result =
        foldArithmetic(*op, {.type = type, .number = args[0].*part}, {.type = type, .number = args[2].*part});
    return result ? result->number : 0;
}

Value compared(Values args) {
    const Operator* op = operatorNamed(args[1]);
    if (!op || !op->compares()) return Value::ofBool(false);
    if (op->kind == OperatorKind::ordering && !op->worksOn(args[0].type)) return Value::ofBool(false);
    const double left = args[0].number;
    const double right = args[2].number;
    const bool isEqual = left == right && args[0].text == args[2].text;
    switch (op->id) {
    case Op::equal: return Value::ofBool(isEqual);
    case Op::notEqual: return Value::ofBool(!isEqual);
    case Op::less: return Value::ofBool(left < right);
    case Op::lessOrEqual: return Value::ofBool(left <= right);
    case Op::greater: return Value::ofBool(left > right);
    case Op::greaterOrEqual: return Value::ofBool(left >= right);
    case Op::logicalAnd:
    case Op::shortAnd: return Value::ofBool(left != 0 && right != 0);
    default: return Value::ofBool(left != 0 || right != 0);
    }
}

/// A negative start counts as 0.
Value substring(Values args) {
    const std::u16string& text = args[0].text;
    const auto from = std::min(static_cast<size_t>(std::max(args[1].integer(), 0)), text.size());
    return {Type::string, 0, 0, text.substr(from, static_cast<size_t>(std::max(args[2].integer(), 0)))};
}

/// Knuth-Morris-Pratt, since the standard library's search may take quadratic time.
double indexIn(const std::u16string& text, const std::u16string& part, size_t from) {
    std::vector<size_t> border(part.size() + 1);
    const auto extended = [&](size_t matched, char16_t next) {
        while (matched > 0 && part[matched] != next) matched = border[matched];
        return matched + (part[matched] == next ? 1 : 0);
    };
    for (size_t at = 1; at < part.size(); ++at) border[at + 1] = extended(border[at], part[at]);
    size_t matched = 0;
    for (; from < text.size() && matched < part.size(); ++from) matched = extended(matched, text[from]);
    return matched == part.size() && from <= text.size() ? static_cast<double>(from - matched) : -1;
}

/// Changes the case of Latin-1, Greek and Cyrillic letters.
Value recased(Value value, bool upper) {
    for (char16_t& unit : value.text)
        for (const auto& [first, last] :
             {std::pair(u'A', u'Z'), {u'À', u'Ö'}, {u'Ø', u'Þ'}, {u'Α', u'Ρ'}, {u'Σ', u'Ω'}, {u'А', u'Я'}})
            if (const int capital = unit - (upper ? 32 : 0); capital >= first && capital <= last) {
                unit = static_cast<char16_t>(capital + (upper ? 0 : 32));
                break;
            }
    return value;
}

struct Pure {
    std::string_view name;
    PureFunction compute;
};

template <double (*function)(double)> Value onDouble(Values args) { return Value::ofDouble(function(args[0].number)); }
Value least(Values args) { return args[args[1].number < args[0].number ? 1 : 0]; }
Value greatest(Values args) { return args[args[1].number > args[0].number ? 1 : 0]; }
Value parsed(Values args) { return parseValue(args[1].type, trim(args[0].utf8())).value_or(args[1]); }

constexpr Pure pureRows[] = {
    {"arithmetic.int", [](Values args) { return Value::ofInt(calculated(args, Type::integer, &Value::number)); }},
    {"arithmetic.double", [](Values args) { return Value::ofDouble(calculated(args, Type::real, &Value::number)); }},
    {"arithmetic.vec2",
     [](Values args) {
         return Value::ofVector(calculated(args, Type::real, &Value::number), calculated(args, Type::real, &Value::y));
     }},
    {"comparison.bool", compared},
    {"comparison.int", compared},
    {"comparison.double", compared},
    {"comparison.string", compared},
    {"int.min", least},
    {"double.min", least},
    {"int.max", greatest},
    {"double.max", greatest},
    {"not", [](Values args) { return Value::ofBool(!args[0].isTrue()); }},
    {"const.e", [](Values) { return Value::ofDouble(std::numbers::e); }},
    {"const.pi", [](Values) { return Value::ofDouble(std::numbers::pi); }},
    {"double.sin", onDouble<portable::sin>},
    {"double.cos", onDouble<portable::cos>},
    {"double.tan", onDouble<portable::tan>},
    {"double.asin", onDouble<portable::asin>},
    {"double.acos", onDouble<portable::acos>},
    {"double.atan", onDouble<portable::atan>},
    {"double.floor", onDouble<std::floor>},
    {"double.ceil", onDouble<std::ceil>},
    {"double.round", onDouble<std::nearbyint>},
    {"double.atan2", [](Values args) { return Value::ofDouble(portable::atan2(args[0].y, args[0].number)); }},
    {"d2i", [](Values args) { return Value::ofInt(args[0].number); }},
    {"i2d", [](Values args) { return Value::ofDouble(args[0].number); }},
    {"i2s", [](Values args) { return Value::ofText(std::to_string(args[0].integer())); }},
    {"d2s", [](Values args) { return Value::ofText(doubleText(args[0].number)); }},
    {"s2i", parsed},
    {"s2d", parsed},
    {"concat",
     [](Values args) {
         return Value{Type::string, 0, 0, args[0].text + args[1].text};
     }},
    {"substring", substring},
    {"string.length", [](Values args) { return Value::ofInt(static_cast<double>(args[0].text.size())); }},
    {"string.contains", [](Values args) { return Value::ofBool(indexIn(args[0].text, args[1].text, 0) >= 0); }},
    {"string.indexOf",
     [](Values args) {
         if (args[1].text.empty()) return Value::ofInt(-1);
         return Value::ofInt(indexIn(args[0].text, args[1].text, static_cast<size_t>(std::max(args[2].integer(), 0))));
     }},
    {"string.lower", [](Values args) { return recased(args[0], false); }},
    {"string.upper", [](Values args) { return recased(args[0], true); }},
    {"vec.fromCoords", [](Values args) { return Value::ofVector(args[0].number, args[1].number); }},
    {"vec2.x", [](Values args) { return Value::ofDouble(args[0].number); }},
    {"vec2.y", [](Values args) { return Value::ofDouble(args[0].y); }},
};
constexpr FixedTable pureTable(pureRows);

} // namespace

Value Value::ofInt(double number) { return {Type::integer, static_cast<double>(truncateToInt32(number))}; }
Value Value::ofVector(double x, double y) { return {Type::vector, narrowToFloat(x), narrowToFloat(y)}; }
Value Value::ofText(std::string_view utf8) { return {Type::string, 0, 0, toUtf16(utf8)}; }

Value Value::ofConstant(const Node& constant) {
    return {constant.type, constant.label ? *constant.label : constant.number, constant.y, toUtf16(constant.text)};
}

int32_t Value::integer() const { return truncateToInt32(number); }
std::string Value::utf8() const { return fromUtf16(text); }

std::string Value::literal() const {
    const auto decimal = [](double real) {
        const std::string digits = doubleText(real);
        return digits.find_first_not_of("-0123456789") == std::string::npos ? digits + ".0" : digits;
    };
    switch (type) {
    case Type::boolean: return isTrue() ? "true" : "false";
    case Type::integer: return std::to_string(integer());
    case Type::real: return decimal(number);
    case Type::vector: return formatted("vec({}, {})", decimal(number), decimal(y));
    default: return quotedText(utf8());
    }
}

std::optional<Value> parseValue(Type type, std::string_view text) {
    const auto real = [](std::string_view digits) {
        return parseDouble(trim(digits).substr(trim(digits).starts_with('+') ? 1 : 0));
    };
    if (type == Type::string) return Value::ofText(unquoted(text));
    if (type == Type::boolean)
        return isOneOf(text, {"true", "false", "1", "0"}) ? std::optional(Value::ofBool(isOneOf(text[0], "t1")))
                                                          : std::nullopt;
    if (type == Type::integer) {
        const std::optional<int64_t> number = parseInteger(text);
        return number && *number == static_cast<int32_t>(*number)
                   ? std::optional(Value::ofInt(static_cast<double>(*number)))
                   : std::nullopt;
    }
    const size_t comma = type == Type::vector ? text.find(',') : std::string_view::npos;
    const std::optional<double> first = real(text.substr(0, comma));
    const std::optional<double> second = real(text.substr(comma + 1));
    if (!first || !second) return std::nullopt;
    return type == Type::vector ? Value::ofVector(*first, *second) : Value::ofDouble(*first);
}

std::string settingOf(const Value& value) {
    if (value.type == Type::string) return '"' + value.utf8() + '"';
    return value.type == Type::vector ? doubleText(value.number) + ',' + doubleText(value.y) : value.literal();
}

PureFunction pureFunction(const Function& function) {
    const Pure* row = pureTable.find(function.gameName);
    return row ? row->compute : nullptr;
}

} // namespace kiln::tpt2

#include "lang/mnu/syntax/format_spec.h"

#include "lang/mnu/sema/string_functions.h"
#include "support/format.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln::mnu {
namespace {

struct Spec {
    std::string_view fill;
    char align = 0;
    char sign = 0;
    bool alternate = false;
    bool zero = false;
    size_t width = 0;
    char grouping = 0;
    std::optional<size_t> precision;
    char type = 0;
};

std::optional<Spec> parse(std::string_view text) {
    constexpr size_t widest = 10'000;
    Spec spec;
    size_t at = 0;
    const auto accept = [&](std::string_view choices) {
        return isOneOf(charAt(text, at), choices) ? text[at++] : '\0';
    };
    const auto number = [&] {
        const size_t begin = at;
        at = skipWhile(text, at, isDigit);
        return at == begin ? std::nullopt
                           : std::optional(parseUnsigned(text.substr(begin, at - begin)).value_or(widest + 1));
    };
    if (const std::string_view first = text.substr(0, text.empty() ? 0 : characterSizeAt(text, 0));
        isOneOf(charAt(text, first.size()), "<>^=")) {
        spec.fill = first;
        at = first.size();
    }
    spec.align = accept("<>^=");
    spec.sign = accept("+- ");
    spec.alternate = accept("#") != 0;
    spec.zero = spec.fill.empty() && accept("0") != 0;
    spec.width = number().value_or(0);
    spec.grouping = accept(",_");
    if (accept(".") != 0) spec.precision = number().value_or(widest + 1);
    spec.type = accept("bcdoxXnseEfFgG%");
    if (spec.fill.empty()) spec.fill = spec.zero ? "0" : " ";
    if (at != text.size() || spec.width > widest || spec.precision.value_or(0) > widest) return std::nullopt;
    return spec;
}

std::string padded(const Spec& spec, char defaultAlign, std::string_view prefix, std::string_view body) {
    const size_t missing = spec.width - std::min(spec.width, prefix.size() + countCharacters(body));
    const char align = spec.align != 0 ? spec.align : defaultAlign;
    size_t before = 0;
    if (align == '>' || align == '=') before = missing;
    if (align == '^') before = missing / 2;
    std::string text(align == '=' ? prefix : "");
    for (size_t count = 0; count < before; ++count) text += spec.fill;
    if (align != '=') text += prefix;
    text += body;
    for (size_t count = before; count < missing; ++count) text += spec.fill;
    return text;
}

/// Separates groups of the leading digits, and extends them with zeros to `width`.
std::string grouped(std::string_view body, size_t digits, char separator, size_t groupSize, size_t width) {
    std::string reversed;
    width -= std::min(width, body.size() - digits);
    for (size_t count = 0; count < digits || reversed.size() < width; ++count) {
        if (count > 0 && count % groupSize == 0) reversed += separator;
        reversed += count < digits ? body[digits - 1 - count] : '0';
    }
    return std::string(reversed.rbegin(), reversed.rend()).append(body.substr(digits));
}

std::string realDigits(const Spec& spec, uint64_t magnitude) {
    const bool percent = spec.type == '%';
    const double value = static_cast<double>(magnitude) * (percent ? 100 : 1);
    const std::string pattern =
        formatted("{{:{}.{}{}}}", spec.alternate ? "#" : "", spec.precision.value_or(6), percent ? 'f' : spec.type);
    return formatArguments(pattern, fmt::make_format_args(value)) + (percent ? "%" : "");
}

} // namespace

std::optional<std::string> formatInteger(int64_t value, std::string_view specification) {
    const std::optional<Spec> spec = parse(specification);
    if (!spec) return std::nullopt;
    const bool real = isOneOf(spec->type, "eEfFgG%");
    const bool based = isOneOf(spec->type, "boxX");
    if (spec->type == 's' || (spec->precision && !real) || (based && spec->grouping == ',')) return std::nullopt;
    const char defaultAlign = spec->zero ? '=' : '>';
    std::string body;
    if (spec->type == 'c') {
        if (value < 0 || value > 0x10FFFF || spec->sign != 0 || spec->alternate || spec->grouping != 0)
            return std::nullopt;
        appendUtf8(body, static_cast<char32_t>(value));
        return padded(*spec, defaultAlign, "", body);
    }
    const uint64_t magnitude = value < 0 ? 0 - static_cast<uint64_t>(value) : static_cast<uint64_t>(value);
    if (real)
        body = realDigits(*spec, magnitude);
    else if (based)
        body = formatArguments(formatted("{{:{}}}", spec->type), fmt::make_format_args(magnitude));
    else
        body = std::to_string(magnitude);
    std::string prefix;
    if (value < 0)
        prefix = '-';
    else if (isOneOf(spec->sign, "+ "))
        prefix = spec->sign;
    if (based && spec->alternate) prefix += {'0', spec->type};
    if (spec->grouping != 0) {
        const bool zeroFilled = spec->fill == "0" && (spec->align != 0 ? spec->align : defaultAlign) == '=';
        body = grouped(body, based ? body.size() : skipWhile(body, 0, isDigit), spec->grouping, based ? 4 : 3,
                       zeroFilled ? spec->width - std::min(spec->width, prefix.size()) : 0);
    }
    return padded(*spec, defaultAlign, prefix, body);
}

std::optional<std::string> formatString(std::string_view value, std::string_view specification) {
    const std::optional<Spec> spec = parse(specification);
    if (!spec || (spec->type != 0 && spec->type != 's') || spec->sign != 0 || spec->alternate || spec->grouping != 0 ||
        spec->align == '=')
        return std::nullopt;
    return padded(*spec, '<', "", spec->precision ? slice(value, 0, static_cast<int64_t>(*spec->precision)) : value);
}

} // namespace kiln::mnu

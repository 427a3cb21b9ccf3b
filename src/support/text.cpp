#include "support/text.h"

#include "support/format.h"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>

namespace kiln {
namespace {

template <class Real> std::string fixedNotation(Real value) {
#ifdef __cpp_lib_to_chars
    std::array<char, 400> buffer;
    char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::fixed).ptr;
    std::string text(buffer.data(), end);
#else
    std::string text = value == std::floor(value) ? formatted("{:.0f}", value) : formatted("{}", value);
    if (const size_t exponent = text.find("e-"); exponent != std::string::npos) {
        const size_t sign = value < 0 ? 1 : 0;
        text = text.substr(0, sign) + "0." + std::string(*parseUnsigned(text.substr(exponent + 2)) - 1, '0') +
               replaceAll(text.substr(sign, exponent - sign), ".", "");
    }
#endif
    return text.find('.') == std::string::npos ? text + ".0" : text;
}

} // namespace

std::string lowerCased(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = toLower(c);
    return result;
}

std::string upperCased(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = toUpper(c);
    return result;
}

std::string replaceAll(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    size_t done = 0;
    for (size_t at = text.find(from); at != std::string_view::npos; at = text.find(from, done)) {
        result.append(text.substr(done, at - done)).append(to);
        done = at + from.size();
    }
    return result.append(text.substr(done));
}

std::string withEscapes(std::string_view text, std::string_view special, std::string_view before) {
    std::string escaped;
    for (const char c : text) (escaped += special.find(c) == std::string_view::npos ? "" : before) += c;
    return escaped;
}

std::string inCamelCase(std::string_view name) {
    const size_t capitals = skipWhile(name, 0, isUpper);
    const size_t lowered = capitals > 1 && isLower(charAt(name, capitals)) ? capitals - 1 : capitals;
    return lowerCased(name.substr(0, lowered)).append(name.substr(lowered));
}

std::vector<std::string_view> wordsOf(std::string_view text) {
    std::vector<std::string_view> words;
    for (size_t at = skipWhile(text, 0, isSpace); at < text.size();) {
        const size_t end = skipWhile(text, at, [](char c) { return !isSpace(c); });
        words.push_back(text.substr(at, end - at));
        at = skipWhile(text, end, isSpace);
    }
    return words;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (size_t begin = 0; !text.empty() && begin <= text.size();) {
        const size_t end = std::min(text.find(separator, begin), text.size());
        pieces.push_back(text.substr(begin, end - begin));
        begin = end + 1;
    }
    return pieces;
}

std::optional<int64_t> parseInteger(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    const bool negative = text.starts_with('-');
    const std::optional<uint64_t> size = parseUnsigned(text.substr(negative ? 1 : 0));
    if (!size || *size > uint64_t{INT64_MAX} + (negative ? 1 : 0)) return std::nullopt;
    return static_cast<int64_t>(negative ? 0 - *size : *size);
}

std::optional<double> parseDouble(std::string_view text) {
#ifndef __cpp_lib_to_chars
    if (text.empty() || text[0] == '+' || isSpace(text[0]) || text.find_first_of("xX") != std::string_view::npos)
        return std::nullopt;
    const std::string terminated(text);
    char* end = nullptr;
    const double value = std::strtod(terminated.c_str(), &end);
    return end == terminated.c_str() + text.size() ? std::optional(value) : std::nullopt;
#else
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::invalid_argument || end != text.data() + text.size()) return std::nullopt;
    if (error == std::errc()) return value;
    const size_t exponent = text.find_first_of("eE");
    const bool tiny = exponent == std::string_view::npos ? text.find('.') < text.find_first_of("123456789")
                                                         : charAt(text, exponent + 1) == '-';
    value = tiny ? 0.0 : std::numeric_limits<double>::infinity();
    return text.starts_with('-') ? -value : value;
#endif
}

std::string plainDecimal(double value) { return fixedNotation(value); }
std::string plainDecimal(float value) { return fixedNotation(value); }

bool matchesPattern(std::string_view pattern, std::string_view text) {
    size_t afterStar = 0;
    size_t retryAt = 0;
    size_t at = 0;
    for (size_t read = 0; read < text.size();) {
        if (charAt(pattern, at) == '*') {
            afterStar = ++at;
            retryAt = read;
        } else if (at < pattern.size() && toLower(pattern[at]) == toLower(text[read])) {
            ++at;
            ++read;
        } else if (afterStar > 0) {
            at = afterStar;
            read = ++retryAt;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*', at) == std::string_view::npos;
}

std::string hexadecimal(std::string_view bytes) {
    std::string digits;
    for (const unsigned char byte : bytes) digits += {"0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
    return digits;
}

std::optional<std::string> parseHexadecimal(std::string_view digits) {
    std::string bytes;
    for (size_t at = 0; at < digits.size(); at += 2) {
        const int high = hexValue(digits[at]);
        const int low = hexValue(charAt(digits, at + 1));
        if (high < 0 || low < 0) return std::nullopt;
        bytes += static_cast<char>(high * 16 + low);
    }
    return bytes;
}

} // namespace kiln

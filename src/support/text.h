#pragma once

#include "support/words.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// ASCII helpers that do not depend on the locale.
namespace kiln {

constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }
constexpr bool isLower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool isUpper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool isLetter(char c) { return isLower(c) || isUpper(c); }

namespace characters {

enum Class : uint8_t { space = 1, digit = 2, nameStart = 4 };

inline constexpr auto classes = [] {
    std::array<uint8_t, 256> table{};
    for (char c = 0; c < 127; ++c) {
        uint8_t& own = table[static_cast<uint8_t>(c)];
        if (isLetter(c) || c == '_') own = nameStart;
        if (isDigit(c)) own = digit;
        if (c == ' ' || (c >= '\t' && c <= '\r')) own = space;
    }
    return table;
}();

} // namespace characters

constexpr bool isNameStart(char c) { return characters::classes[static_cast<uint8_t>(c)] == characters::nameStart; }
constexpr bool isNamePart(char c) { return characters::classes[static_cast<uint8_t>(c)] >= characters::digit; }
constexpr bool isSpace(char c) { return characters::classes[static_cast<uint8_t>(c)] == characters::space; }
constexpr bool isPrintable(char c) { return c >= ' ' && c <= '~'; }
constexpr bool isAscii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool isControl(char c) { return isAscii(c) && !isPrintable(c); }
constexpr char toLower(char c) { return isUpper(c) ? static_cast<char>(c + 32) : c; }
constexpr char toUpper(char c) { return isLower(c) ? static_cast<char>(c - 32) : c; }

/// 0 to 15, or -1.
constexpr int hexValue(char c) {
    if (isDigit(c)) return c - '0';
    c = toLower(c);
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

/// The control character of C's escapes `\b`, `\t`, `\n`, `\v`, `\f` and `\r`, by their letter; or 0.
constexpr char controlOfEscape(char letter) {
    const size_t index = std::string_view("btnvfr").find(letter);
    return index == std::string_view::npos ? '\0' : static_cast<char>('\b' + index);
}
/// The other way.
constexpr char escapeOfControl(char c) { return c >= '\b' && c <= '\r' ? "btnvfr"[c - '\b'] : '\0'; }

/// The character at `index`, or a zero past the end.
constexpr char charAt(std::string_view text, size_t index) { return index < text.size() ? text[index] : '\0'; }

/// The first index from `index` on whose character fails the test.
template <class Test>
[[gnu::always_inline]] constexpr size_t skipWhile(std::string_view text, size_t index, Test test) {
    while (index < text.size() && test(text[index])) ++index;
    return index;
}

/// The index of the next line feed, or the text's size.
constexpr size_t lineEnd(std::string_view text, size_t index) { return std::min(text.find('\n', index), text.size()); }

constexpr bool isName(std::string_view text) {
    return isNameStart(charAt(text, 0)) && skipWhile(text, 0, isNamePart) == text.size();
}

[[gnu::noinline]] constexpr bool differOnlyInCase(std::string_view a, std::string_view b) {
    return std::equal(a.begin(), a.end(), b.begin(), [](char x, char y) { return toLower(x) == toLower(y); });
}

[[gnu::always_inline]] constexpr bool equalsIgnoringCase(std::string_view a, std::string_view b) {
    if (a.size() != b.size()) return false;
    const uint64_t bits = differingBits(a.data(), b.data(), b.size());
    return bits == 0 || ((bits & ~inEachByte('a' - 'A')) == 0 && differOnlyInCase(a, b));
}

[[gnu::always_inline]] constexpr bool startsWithIgnoringCase(std::string_view text, std::string_view prefix) {
    return text.size() >= prefix.size() && equalsIgnoringCase({text.data(), prefix.size()}, prefix);
}

[[gnu::always_inline]] constexpr std::string_view trim(std::string_view text) {
    text.remove_prefix(skipWhile(text, 0, isSpace));
    while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
    return text;
}

constexpr std::string_view untilZero(std::string_view text) { return text.substr(0, text.find('\0')); }

/// The text without the double quotes around it, if it has them.
constexpr std::string_view unquoted(std::string_view text) {
    return text.size() >= 2 && text.front() == '"' && text.back() == '"' ? text.substr(1, text.size() - 2) : text;
}

[[gnu::always_inline]] constexpr bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices) {
#pragma GCC unroll 8
    for (const std::string_view choice : choices)
        if (text == choice) return true;
    return false;
}

/// `isOneOf`, ignoring letter case.
[[gnu::always_inline]] constexpr bool isAnyOf(std::string_view text, std::initializer_list<std::string_view> choices) {
#pragma GCC unroll 8
    for (const std::string_view choice : choices)
        if (equalsIgnoringCase(text, choice)) return true;
    return false;
}

[[gnu::always_inline]] constexpr bool isOneOf(char c, std::string_view choices) {
#pragma GCC unroll 16
    for (const char choice : choices)
        if (c == choice) return true;
    return false;
}

/// 1 for a character that opens a bracket, -1 for one that closes it, and otherwise 0.
[[gnu::always_inline]] constexpr int depthStepOf(char c, std::string_view openers, std::string_view closers) {
    if (isOneOf(c, openers)) return 1;
    return isOneOf(c, closers) ? -1 : 0;
}

/// 16 for a number that starts with `0x`, 2 for `0b`, and otherwise `usual`.
constexpr int baseOfNumber(std::string_view spelling, int usual) {
    if (startsWithIgnoringCase(spelling, "0x")) return 16;
    return startsWithIgnoringCase(spelling, "0b") ? 2 : usual;
}

std::string lowerCased(std::string_view text);
std::string upperCased(std::string_view text);
/// `HitDef` becomes `hitDef`, and `BGPalFX` becomes `bgPalFX`.
std::string inCamelCase(std::string_view name);
std::string replaceAll(std::string_view text, std::string_view from, std::string_view to);
/// Puts `before` in front of each character that is `special`.
std::string withEscapes(std::string_view text, std::string_view special, std::string_view before);
/// In a pattern, `*` stands for anything. Letter case does not matter.
bool matchesPattern(std::string_view pattern, std::string_view text);
/// Each byte has two digits.
std::string hexadecimal(std::string_view bytes);
std::optional<std::string> parseHexadecimal(std::string_view digits);
/// The pieces between runs of white space.
std::vector<std::string_view> wordsOf(std::string_view text);
/// The pieces between separators; none for an empty text.
std::vector<std::string_view> split(std::string_view text, char separator);

template <class Range> std::string join(const Range& pieces, std::string_view separator) {
    std::string text;
    bool first = true;
    for (const auto& piece : pieces) {
        if (!first) text += separator;
        text += piece;
        first = false;
    }
    return text;
}

/// Gives nothing unless all of `digits` is a number that fits.
constexpr std::optional<uint64_t> parseUnsigned(std::string_view digits, int base = 10) {
    uint64_t value = 0;
    for (const char c : digits) {
        const int digit = hexValue(c);
        if (digit < 0 || digit >= base || __builtin_mul_overflow(value, base, &value) ||
            __builtin_add_overflow(value, digit, &value))
            return std::nullopt;
    }
    return digits.empty() ? std::nullopt : std::optional(value);
}

std::optional<int64_t> parseInteger(std::string_view text);
/// Out of range, the result is infinite or zero.
std::optional<double> parseDouble(std::string_view text);

/// The shortest digits that read back as the same finite value, always with a point and never an exponent.
std::string plainDecimal(double value);
std::string plainDecimal(float value);

} // namespace kiln

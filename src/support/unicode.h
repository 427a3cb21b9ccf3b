#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace kiln {

constexpr bool isUtf8Continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }

void appendUtf8(std::string& out, char32_t character);
/// The size of the well-formed character at `index`, or 0.
size_t utf8SizeAt(std::string_view text, size_t index);
/// Like `utf8SizeAt`, but gives 1 for a byte that is not UTF-8.
inline size_t characterSizeAt(std::string_view text, size_t index) {
    return std::max<size_t>(utf8SizeAt(text, index), 1);
}
/// Reads one character and moves past it. A byte that is not UTF-8 stands for itself, as in Latin-1.
char32_t nextCharacter(std::string_view text, size_t& index);
size_t countCharacters(std::string_view text);
/// Half of a pair becomes U+FFFD.
std::string fromUtf16(std::u16string_view units);
std::u16string toUtf16(std::string_view text);
bool isValidUtf8(std::string_view text);
/// With `?` for each character that would steer a terminal, end a line or reorder the text, but for those `spared`.
std::string harmless(std::string_view text, std::string_view spared = "\t");

} // namespace kiln

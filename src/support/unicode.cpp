#include "support/unicode.h"

#include "support/text.h"

#include <bit>
#include <cstdint>

namespace kiln {

void appendUtf8(std::string& out, char32_t character) {
    if (character < 0x80) {
        out += static_cast<char>(character);
        return;
    }
    int trailing = 1;
    if (character >= 0x800) ++trailing;
    if (character >= 0x10000) ++trailing;
    out += static_cast<char>((0xFF80U >> trailing) | (character >> (6 * trailing)));
    while (trailing-- > 0) out += static_cast<char>(0x80 | ((character >> (6 * trailing)) & 0x3F));
}

size_t utf8SizeAt(std::string_view text, size_t index) {
    const auto lead = static_cast<uint8_t>(text[index]);
    if (lead < 0x80) return 1;
    if (lead < 0xC2 || lead > 0xF4) return 0;
    const auto size = static_cast<size_t>(std::countl_one(lead));
    for (size_t i = 1; i < size; ++i)
        if (!isUtf8Continuation(charAt(text, index + i))) return 0;
    const auto second = static_cast<uint8_t>(text[index + 1]);
    const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
    const bool unassignable = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
    return overlong || unassignable ? 0 : size;
}

char32_t nextCharacter(std::string_view text, size_t& index) {
    const size_t size = utf8SizeAt(text, index);
    char32_t character = static_cast<uint8_t>(text[index++]);
    if (size > 1) character &= 0x7FU >> size;
    for (size_t i = 1; i < size; ++i) character = character << 6 | (static_cast<uint8_t>(text[index++]) & 0x3FU);
    return character;
}

std::string fromUtf16(std::u16string_view units) {
    std::string text;
    text.reserve(units.size());
    for (size_t index = 0; index < units.size(); ++index) {
        char32_t character = units[index];
        if ((character & 0xFC00) == 0xD800 && index + 1 < units.size() && (units[index + 1] & 0xFC00) == 0xDC00)
            character = 0x10000 + ((character & 0x3FF) << 10) + (units[++index] & 0x3FF);
        else if ((character & 0xF800) == 0xD800)
            character = 0xFFFD;
        appendUtf8(text, character);
    }
    return text;
}

std::u16string toUtf16(std::string_view text) {
    std::u16string units;
    units.reserve(text.size());
    for (size_t index = 0; index < text.size();) {
        const char32_t character = nextCharacter(text, index);
        if (character > 0xFFFF) units += static_cast<char16_t>(0xD7C0 + (character >> 10));
        units += static_cast<char16_t>(character > 0xFFFF ? 0xDC00 | (character & 0x3FF) : character);
    }
    return units;
}

size_t countCharacters(std::string_view text) {
    size_t count = 0;
    for (size_t index = 0; index < text.size(); ++count) nextCharacter(text, index);
    return count;
}

bool isValidUtf8(std::string_view text) {
    for (size_t index = 0; index < text.size();) {
        const bool eightAscii = index + 8 <= text.size() && (wordAt<uint64_t>(&text[index]) & inEachByte(0x80)) == 0;
        const size_t size = eightAscii ? 8 : utf8SizeAt(text, index);
        if (size == 0) return false;
        index += size;
    }
    return true;
}

std::string harmless(std::string_view text, std::string_view spared) {
    std::string shown;
    shown.reserve(text.size());
    for (size_t begin = 0, end = 0; begin < text.size(); begin = end) {
        const char32_t c = nextCharacter(text, end);
        const bool controls = c < ' ' || (c >= 0x7F && c <= 0x9F);
        const bool reorders =
            c == 0x61C || c == 0x200E || c == 0x200F || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
        shown += (controls || reorders) && !isOneOf(text[begin], spared) ? "?" : text.substr(begin, end - begin);
    }
    return shown;
}

} // namespace kiln

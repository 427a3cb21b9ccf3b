#include "core/encoding.h"

#include "core/text.h"

#include <cstdint>

namespace kiln {
namespace {

constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

std::string utf16ToUtf8(std::string_view bytes, bool bigEndian) {
    std::u16string units((bytes.size() + 1) / 2, 0);
    for (size_t index = 0; index < bytes.size(); ++index)
        units[index / 2] |=
            static_cast<char16_t>(static_cast<uint8_t>(bytes[index]) << ((index % 2 == 0) == bigEndian ? 8 : 0));
    return fromUtf16(units);
}

/// UTF-16 without a mark shows as a zero in every other byte of the opening ASCII.
bool opensWithZerosAt(std::string_view bytes, size_t parity) {
    if (bytes.size() < 4 || bytes.size() % 2 != 0) return false;
    return bytes[parity] == 0 && bytes[parity + 2] == 0 && bytes[1 - parity] != 0 && bytes[3 - parity] != 0;
}

void unifyLineEndings(std::string& text) {
    size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (size_t index = kept; index < text.size(); ++index) {
        if (text[index] == '\r' && charAt(text, index + 1) == '\n') continue;
        text[kept++] = text[index] == '\r' ? '\n' : text[index];
    }
    text.resize(kept);
}

} // namespace

void appendUtf8(std::string& out, char32_t character) {
    if (character < 0x80) {
        out += static_cast<char>(character);
        return;
    }
    int trailing = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    out += static_cast<char>((0xFF80U >> trailing) | (character >> (6 * trailing)));
    while (trailing-- > 0) out += static_cast<char>(0x80 | ((character >> (6 * trailing)) & 0x3F));
}

size_t utf8SizeAt(std::string_view text, size_t index) {
    const auto lead = static_cast<uint8_t>(text[index]);
    if (lead < 0x80) return 1;
    if (lead < 0xC2 || lead > 0xF4) return 0;
    const size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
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

std::string legacyToUtf8(std::string text) {
    if (isValidUtf8(text)) return text;
    constexpr std::u16string_view from0x80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    std::string converted;
    for (const char c : text) {
        const auto byte = static_cast<uint8_t>(c);
        appendUtf8(converted, byte >= 0x80 && byte < 0xA0 ? from0x80[byte - 0x80U] : byte);
    }
    return converted;
}

SavedText unpackSource(std::string bytes) {
    SavedText saved;
    if (bytes.starts_with("\xFF\xFE") || opensWithZerosAt(bytes, 1))
        saved.encoding = SavedText::Encoding::utf16Little;
    else if (bytes.starts_with("\xFE\xFF") || opensWithZerosAt(bytes, 0))
        saved.encoding = SavedText::Encoding::utf16Big;
    saved.text = saved.encoding == SavedText::Encoding::bytes
                     ? std::move(bytes)
                     : utf16ToUtf8(bytes, saved.encoding == SavedText::Encoding::utf16Big);
    saved.hasMark = saved.text.starts_with(byteOrderMark);
    if (saved.hasMark) saved.text.erase(0, byteOrderMark.size());
    return saved;
}

std::string packSource(const SavedText& saved) {
    std::string text = std::string(saved.hasMark ? byteOrderMark : "") + saved.text;
    if (saved.encoding == SavedText::Encoding::bytes) return text;
    std::string bytes;
    for (const char16_t unit : toUtf16(text))
        for (const bool first : {true, false})
            bytes += static_cast<char>(first == (saved.encoding == SavedText::Encoding::utf16Big) ? unit >> 8 : unit);
    return bytes;
}

std::string decodeSource(std::string bytes) {
    std::string text = unpackSource(std::move(bytes)).text;
    unifyLineEndings(text);
    return text;
}

} // namespace kiln

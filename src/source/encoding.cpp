#include "source/encoding.h"

#include "support/text.h"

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

#include "source/shift_jis.h"

#include "support/format.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln {
namespace {

constexpr std::u16string_view codePage932 =
#include "source/shift_jis.inc"
    ;
constexpr size_t firstTrail = 0x40;
constexpr size_t rowSize = 0xFD - firstTrail;
constexpr char32_t firstHalfWidth = 0xFF61;

constexpr size_t leadOf(size_t row) { return row < 31 ? 0x81 + row : row < 47 ? 0xE0 + row - 31 : 0xFA + row - 47; }
constexpr size_t rowOf(size_t lead) {
    return lead < 0xA0 ? lead - 0x81 : lead < 0xF0 ? lead - 0xE0 + 31 : lead - 0xFA + 47;
}

std::optional<char32_t> decode(std::string_view bytes) {
    const auto lead = static_cast<uint8_t>(bytes[0]);
    if (bytes.size() == 1)
        return lead < 0x80                    ? lead
               : lead >= 0xA1 && lead <= 0xDF ? std::optional(firstHalfWidth + lead - 0xA1)
                                              : std::nullopt;
    const size_t column = static_cast<uint8_t>(bytes[1]) - firstTrail;
    if (column >= rowSize || (lead >= 0xF0 && lead < 0xFA)) return std::nullopt;
    const char16_t character = codePage932[rowOf(lead) * rowSize + column];
    return character == u' ' ? std::nullopt : std::optional<char32_t>(character);
}

constexpr uint16_t absent = UINT16_MAX;

/// For each character, where it stands in `codePage932`.
const std::vector<uint16_t>& positions() {
    static const std::vector<uint16_t> table = [] {
        std::vector<uint16_t> made(0x10000, absent);
        for (size_t index = 0; index < codePage932.size(); ++index) {
            uint16_t& position = made[codePage932[index]];
            // Rows ED and EE repeat FA to FC, which Windows prefers.
            if (position == absent || (leadOf(position / rowSize) >= 0xED && leadOf(position / rowSize) <= 0xEE))
                position = static_cast<uint16_t>(index);
        }
        return made;
    }();
    return table;
}

} // namespace

bool appendShiftJis(std::string& out, char32_t character) {
    if (character < 0x80 || (character >= firstHalfWidth && character <= 0xFF9F)) {
        out += static_cast<char>(character < 0x80 ? character : character - firstHalfWidth + 0xA1);
        return true;
    }
    // Editors outside Windows write these six differently.
    if (const size_t variant = std::u32string_view(U"〜−‖¢£¬").find(character); variant != std::u32string_view::npos)
        character = U"～－∥￠￡￢"[variant];
    const size_t index = character > 0xFFFF ? absent : positions()[character];
    if (index == absent) return false;
    out += {static_cast<char>(leadOf(index / rowSize)), static_cast<char>(firstTrail + index % rowSize)};
    return true;
}

std::optional<char32_t> fromShiftJis(std::string_view bytes) {
    const std::optional<char32_t> character = decode(bytes);
    std::string again;
    return character && appendShiftJis(again, *character) && again == bytes ? character : std::nullopt;
}

bool looksLikeShiftJis(std::string_view bytes) {
    bool hasTelltale = false;
    for (size_t at = 0; at < bytes.size(); at += legacySizeAt(bytes, at)) {
        const std::string_view character = bytes.substr(at, legacySizeAt(bytes, at));
        if (!decode(character)) return false;
        // Chinese and Korean pairs start higher, and Western punctuation stands before plain letters.
        const auto lead = static_cast<uint8_t>(character[0]);
        hasTelltale = hasTelltale || (character.size() == 2 && lead < 0xA0 && (lead <= 0x83 || !isAscii(character[1])));
    }
    return hasTelltale;
}

std::string shiftJisToUtf8(std::string_view bytes) {
    std::string text;
    for (size_t at = 0; at < bytes.size();) {
        const size_t size = legacySizeAt(bytes, at);
        const std::optional<char32_t> character = decode(bytes.substr(at, size));
        if (character && *character >= ' ')
            appendUtf8(text, *character);
        else
            text += formatted("\\x{:02x}", bytes[at] & 0xFF);
        at += character ? size : 1;
    }
    return text;
}

} // namespace kiln

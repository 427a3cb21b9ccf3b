#include "source/shift_jis.h"

#include "support/format.h"
#include "support/searching.h"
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

constexpr uint8_t firstHalfWidthByte = 0xA1;
constexpr uint8_t lastHalfWidthByte = 0xDF;

/// The table has a row for each lead byte, and those come in three ranges.
struct LeadRange {
    size_t firstLead;
    size_t firstRow;
};
constexpr LeadRange leadRanges[] = {{0xFA, 47}, {0xE0, 31}, {0x81, 0}};

size_t leadOf(size_t row) {
    const LeadRange& range = *findIf(leadRanges, [&](const LeadRange& each) { return row >= each.firstRow; });
    return range.firstLead + row - range.firstRow;
}

size_t rowOf(size_t lead) {
    const LeadRange& range = *findIf(leadRanges, [&](const LeadRange& each) { return lead >= each.firstLead; });
    return range.firstRow + lead - range.firstLead;
}

std::optional<char32_t> decode(std::string_view bytes) {
    const auto lead = static_cast<uint8_t>(bytes[0]);
    if (bytes.size() == 1) {
        if (isAscii(bytes[0])) return lead;
        if (lead < firstHalfWidthByte || lead > lastHalfWidthByte) return std::nullopt;
        return firstHalfWidth + lead - firstHalfWidthByte;
    }
    if (!isShiftJisLead(bytes[0])) return std::nullopt;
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
        out += static_cast<char>(character < 0x80 ? character : character - firstHalfWidth + firstHalfWidthByte);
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

std::optional<unsigned> jisCodeOf(char32_t character) {
    std::string bytes;
    if (!appendShiftJis(bytes, character) || bytes.size() != 2) return std::nullopt;
    // Each lead byte covers two rows. The trail bytes leave out 0x7F.
    constexpr size_t cellsInRow = 94;
    constexpr size_t firstRowOrCell = 0x21;
    const size_t trail = static_cast<uint8_t>(bytes[1]);
    const size_t cell =
        rowOf(static_cast<uint8_t>(bytes[0])) * 2 * cellsInRow + trail - firstTrail - (trail > 0x7F ? 1 : 0);
    return static_cast<unsigned>((firstRowOrCell + cell / cellsInRow) << 8 | (firstRowOrCell + cell % cellsInRow));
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

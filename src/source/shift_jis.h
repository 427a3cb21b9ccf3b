#pragma once

#include <optional>
#include <string>

/// A table of its own, since the C library's iconv loads its tables at run time and kiln is linked statically.
namespace kiln {

constexpr bool isShiftJisLead(char c) {
    const auto byte = static_cast<unsigned char>(c);
    return (byte >= 0x81 && byte <= 0x9F) || (byte >= 0xE0 && byte <= 0xFC);
}

/// The bytes that the character at `at` takes in a source that is not UTF-8.
constexpr size_t legacySizeAt(std::string_view text, size_t at) {
    return isShiftJisLead(text[at]) && at + 1 < text.size() && static_cast<unsigned char>(text[at + 1]) >= 0x40 ? 2 : 1;
}

/// Returns false if Shift-JIS has no such character.
bool appendShiftJis(std::string& out, char32_t character);
/// The character that is encoded as exactly these one or two bytes.
std::optional<char32_t> fromShiftJis(std::string_view bytes);
/// Its row and cell in JIS X 0208, as the two bytes of one number. Fonts are indexed by that.
std::optional<unsigned> jisCodeOf(char32_t character);
/// Converts a text for display. A byte that is no character appears as `\xNN`.
std::string shiftJisToUtf8(std::string_view bytes);

} // namespace kiln

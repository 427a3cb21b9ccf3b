#include "source/legacy_names.h"

#include "source/encoding.h"
#include "source/shift_jis.h"
#include "support/searching.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln {
namespace {

constexpr std::u16string_view codePage936 =
#include "source/gbk.inc"
    ;

std::optional<std::string> fromGbk(std::string_view bytes) {
    constexpr size_t firstLead = 0x81;
    constexpr size_t columns = 0xFF - 0x40;
    std::string text;
    for (size_t at = 0; at < bytes.size(); ++at) {
        if (isAscii(bytes[at])) {
            text += bytes[at];
            continue;
        }
        const size_t row = static_cast<uint8_t>(bytes[at]) - firstLead;
        const size_t column = static_cast<uint8_t>(charAt(bytes, ++at)) - size_t{0x40};
        if (row >= codePage936.size() / columns || column >= columns || codePage936[row * columns + column] == u' ')
            return std::nullopt;
        appendUtf8(text, codePage936[row * columns + column]);
    }
    return text;
}

/// Western text has few letters outside ASCII, and they stand alone.
bool hasPairs(std::string_view bytes) {
    return std::adjacent_find(bytes.begin(), bytes.end(), [](char a, char b) { return !isAscii(a) && !isAscii(b); }) !=
           bytes.end();
}

} // namespace

std::vector<std::string> readingsOf(std::string_view bytes) {
    if (isValidUtf8(bytes)) return {std::string(bytes)};
    std::vector<std::string> readings{legacyToUtf8(std::string(bytes))};
    const auto add = [&](std::string text, bool isLikelier) {
        readings.insert(isLikelier ? readings.begin() : readings.end(), std::move(text));
    };
    if (std::optional<std::string> chinese = fromGbk(bytes)) add(std::move(*chinese), hasPairs(bytes));
    add(shiftJisToUtf8(bytes), looksLikeShiftJis(bytes));
    return readings;
}

bool mayBeSameName(std::string_view first, std::string_view second) {
    if (first == second || (isValidUtf8(first) && isValidUtf8(second))) return first == second;
    const std::vector<std::string> own = readingsOf(first);
    return anyOf(readingsOf(second), [&](const std::string& reading) { return contains(own, reading); });
}

} // namespace kiln

#include "source/code_pages.h"

#include "source/code_page_detector.h"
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

} // namespace

std::vector<std::string> readingsOf(std::string_view bytes) {
    if (isValidUtf8(bytes)) return {std::string(bytes)};
    std::vector<std::string> readings{shiftJisToUtf8(bytes), legacyToUtf8(std::string(bytes))};
    if (std::optional<std::string> chinese = fromGbk(bytes)) readings.push_back(std::move(*chinese));
    return readings;
}

bool mayBeSameName(std::string_view first, std::string_view second) {
    if (first == second || (isValidUtf8(first) && isValidUtf8(second))) return first == second;
    const std::vector<std::string> own = readingsOf(first);
    return anyOf(readingsOf(second), [&](const std::string& reading) { return contains(own, reading); });
}

std::string readableName(std::string_view name, const Sources& sources) {
    if (isValidUtf8(name)) return std::string(name);
    const auto holder = findIf(
        sources.loaded(), [&](SourceId source) { return sources.text(source).find(name) != std::string_view::npos; });
    const CodePage codePage = detectCodePage(holder == sources.loaded().end() ? name : sources.text(*holder));
    if (codePage == CodePage::shiftJis) return shiftJisToUtf8(name);
    const std::optional<std::string> chinese = codePage == CodePage::gbk ? fromGbk(name) : std::nullopt;
    return chinese.value_or(legacyToUtf8(std::string(name)));
}

} // namespace kiln

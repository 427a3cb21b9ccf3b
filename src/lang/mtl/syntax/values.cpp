#include "lang/mtl/syntax/values.h"

namespace kiln::mtl {

double leadingReal(std::string_view text) {
    text = trim(text);
    const bool isNegative = text.starts_with('-');
    text.remove_prefix(isNegative || text.starts_with('+') ? 1 : 0);
    size_t end = skipWhile(text, 0, isDigit);
    if (charAt(text, end) == '.') end = skipWhile(text, end + 1, isDigit);
    const size_t exponent = end + (isOneOf(charAt(text, end + 1), "+-") ? 2 : 1);
    if (toLower(charAt(text, end)) == 'e' && isDigit(charAt(text, exponent))) end = skipWhile(text, exponent, isDigit);
    const double size = parseDouble(text.substr(0, end)).value_or(0);
    return isNegative ? -size : size;
}

int32_t leadingInteger(std::string_view text) {
    text = trim(text);
    const size_t sign = isOneOf(charAt(text, 0), "+-") ? 1 : 0;
    int64_t size = 0;
    for (const char digit : text.substr(sign, skipWhile(text, sign, isDigit) - sign))
        size = std::min<int64_t>(size * 10 + (digit - '0'), int64_t{INT32_MAX} + 1);
    return static_cast<int32_t>(text.starts_with('-') ? -size : std::min<int64_t>(size, INT32_MAX));
}

std::vector<std::string_view> valuesOf(const Section* section, std::string_view key) {
    const Entry* entry = section ? entryOf(*section, key) : nullptr;
    if (!entry) return {};
    std::vector<std::string_view> values = split(entry->value, ',');
    for (std::string_view& value : values) value = trim(value);
    return values;
}

std::string_view textIn(const Section* section, std::string_view key) {
    const Entry* entry = section ? section->find(key) : nullptr;
    return entry ? unquoted(entry->value) : "";
}

const Section* sectionOf(Sections sections, std::string_view kind) {
    for (const Section* section : sections)
        if (section->is(kind)) return section;
    return nullptr;
}

std::vector<const Section*> sectionsOf(const IniFile& file) {
    std::vector<const Section*> sections;
    sections.reserve(file.sections.size());
    for (const Section& section : file.sections) sections.push_back(&section);
    return sections;
}

} // namespace kiln::mtl

#include "lang/mtl/syntax/sections.h"

namespace kiln::mtl {

IniFile readSections(std::string_view text, SourceId source) {
    IniFile file;
    constexpr size_t shortSection = 64;
    file.sections.reserve(text.size() / shortSection);
    const auto spanOf = [&](std::string_view part) {
        const auto offset = static_cast<size_t>(part.data() - text.data());
        return Span(source, offset, offset + part.size());
    };
    std::vector<Entry> entries;
    const auto endSection = [&](size_t end) {
        if (file.sections.empty()) return;
        file.sections.back().text.remove_suffix(text.size() - end);
        file.sections.back().entries = file.entries.copy<Entry>(entries);
        entries.clear();
    };
    // As in the engine, a semicolon starts a comment even inside quotes.
    size_t comment = text.find(';');
    int32_t number = 1;
    for (size_t begin = 0, end = 0; begin < text.size(); begin = end + 1, ++number) {
        end = lineEnd(text, begin);
        if (comment < begin) comment = text.find(';', begin);
        const std::string_view line = trim({text.data() + begin, std::min(end, comment) - begin});
        if (line.starts_with('[')) {
            endSection(begin);
            const std::string_view inside = trim(line.substr(1, line.find(']') - 1));
            const size_t kindEnd = skipWhile(inside, 0, isLetter);
            file.sections.push_back({inside.substr(0, kindEnd),
                                     trim(inside.substr(kindEnd)),
                                     spanOf(line),
                                     number,
                                     text.substr(begin),
                                     {}});
        } else if (!line.empty() && !file.sections.empty()) {
            const size_t equals = line.find('=');
            const std::string_view key = trim({line.data(), equals == std::string_view::npos ? 0 : equals});
            const std::string_view value = trim(line.substr(equals + 1));
            entries.push_back({key, value, spanOf(key), spanOf(value)});
        }
    }
    endSection(text.size());
    return file;
}

std::optional<int32_t> actionNumberOf(const Section& section) {
    if (!section.is("Begin") || !startsWithIgnoringCase(section.label, "Action")) return std::nullopt;
    const std::string_view text = trim(section.label.substr(6));
    const std::optional<int64_t> number = parseInteger(text.substr(0, skipWhile(text, 1, isDigit)));
    return number ? std::optional(static_cast<int32_t>(*number)) : std::nullopt;
}

} // namespace kiln::mtl

#include "mtl/sections.h"

namespace kiln::mtl {

const Entry* Section::find(std::string_view key) const {
    for (const Entry& entry : entries)
        if (entry.is(key)) return &entry;
    return nullptr;
}

IniFile readSections(std::string_view text, SourceId source) {
    IniFile file;
    file.entries.reserve(static_cast<size_t>(std::count(text.begin(), text.end(), '=')));
    std::vector<size_t> firstEntries;
    const auto offsetOf = [&](std::string_view part) { return static_cast<size_t>(part.data() - text.data()); };
    const auto spanOf = [&](std::string_view part) {
        return Span(source, offsetOf(part), offsetOf(part) + part.size());
    };
    for (size_t begin = 0; begin < text.size();) {
        const std::string_view whole = text.substr(begin, lineEnd(text, begin) - begin);
        // As in the engine, a semicolon starts a comment even inside quotes.
        const std::string_view line = trim(whole.substr(0, whole.find(';')));
        if (line.starts_with('[')) {
            const std::string_view inside = trim(line.substr(1, line.find(']') - 1));
            const size_t kindEnd = skipWhile(inside, 0, isLetter);
            if (!file.sections.empty()) file.sections.back().text.remove_suffix(text.size() - begin);
            file.sections.push_back(
                {inside.substr(0, kindEnd), trim(inside.substr(kindEnd)), spanOf(line), text.substr(begin), {}});
            firstEntries.push_back(file.entries.size());
        } else if (!line.empty() && !file.sections.empty()) {
            const size_t equals = line.find('=');
            const std::string_view key = trim(line.substr(0, equals == std::string_view::npos ? 0 : equals));
            const std::string_view value = trim(line.substr(equals + 1));
            file.entries.push_back({key, value, spanOf(key), spanOf(value)});
        }
        begin += whole.size() + 1;
    }
    firstEntries.push_back(file.entries.size());
    for (size_t index = 0; index < file.sections.size(); ++index)
        file.sections[index].entries =
            std::span(file.entries).subspan(firstEntries[index], firstEntries[index + 1] - firstEntries[index]);
    return file;
}

} // namespace kiln::mtl

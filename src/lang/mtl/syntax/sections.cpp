#include "lang/mtl/syntax/sections.h"

namespace kiln::mtl {

namespace {

SectionKind kindOf(std::string_view word, std::string_view label) {
    constexpr std::pair<std::string_view, SectionKind> kinds[] = {
        {"State", SectionKind::state},     {"Statedef", SectionKind::statedef}, {"Repeat", SectionKind::repeat},
        {"Include", SectionKind::include}, {"Compiler", SectionKind::compiler}, {"Globals", SectionKind::globals}};
    for (const auto& [name, kind] : kinds)
        if (equalsIgnoringCase(word, name)) return kind;
    // The engine takes `[Commands]` too.
    if (startsWithIgnoringCase(word, "Command")) return SectionKind::command;
    if (equalsIgnoringCase(word, "End") && equalsIgnoringCase(label, "Repeat")) return SectionKind::endRepeat;
    if (!equalsIgnoringCase(word, "Define")) return SectionKind::other;
    const auto found = findIf(definitionNames, [&](std::string_view name) { return equalsIgnoringCase(label, name); });
    return static_cast<SectionKind>(static_cast<ptrdiff_t>(SectionKind::defineTemplate) + (found - definitionNames));
}

} // namespace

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
            const std::string_view word = inside.substr(0, kindEnd);
            const std::string_view label = trim(inside.substr(kindEnd));
            file.sections.push_back(
                Section{word, label, spanOf(line), number, kindOf(word, label), text.substr(begin), {}});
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

Span commentsAbove(const Sources& sources, Span place) {
    const std::string_view text = sources.text(place.source);
    size_t end = place.begin;
    while (end > 0 && text[end - 1] != '\n' && isSpace(text[end - 1])) --end;
    if (end > 0 && text[end - 1] != '\n') return {};
    size_t begin = end;
    while (begin > 1) {
        const size_t start = text.rfind('\n', begin - 2) + 1;
        if (!isOneOf(charAt(trim(text.substr(start, begin - start)), 0), ";#")) break;
        begin = start;
    }
    return {place.source, begin, end};
}

std::optional<Entry> withBracketedKey(const Entry& entry) {
    const size_t open = entry.key.find('(');
    if (open == std::string_view::npos) return std::nullopt;
    const std::string_view line = entry.line();
    size_t end = open + 1;
    for (int depth = 1; end < line.size() && depth > 0; ++end) {
        if (line[end] == '(') ++depth;
        if (line[end] == ')') --depth;
    }
    const size_t equals = line.find('=', end);
    if (end <= entry.key.size() || equals == std::string_view::npos) return std::nullopt;
    const std::string_view value = trim(line.substr(equals + 1));
    return Entry{line.substr(0, end), value, entry.keySpan.part(0, end),
                 entry.keySpan.part(line.size() - value.size(), value.size())};
}

std::optional<int32_t> actionNumberOf(const Section& section) {
    if (!section.is("Begin") || !startsWithIgnoringCase(section.label, "Action")) return std::nullopt;
    const std::string_view text = trim(section.label.substr(6));
    const std::optional<int64_t> number = parseInteger(text.substr(0, skipWhile(text, 1, isDigit)));
    return number ? std::optional(static_cast<int32_t>(*number)) : std::nullopt;
}

} // namespace kiln::mtl

#include "lang/mtl/assets/inventory.h"

#include "lang/mtl/assets/signature.h"
#include "lang/mtl/assets/sprites.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/syntax/sections.h"
#include "lang/mtl/syntax/values.h"
#include "source/encoding.h"
#include "support/bytes.h"

namespace kiln::mtl {
namespace {

using Items = std::set<std::pair<int32_t, int32_t>>;

Items animations(const std::string& bytes) {
    Items items;
    const std::string text = decodeSource(bytes);
    std::string headers;
    for (size_t at = text.find('['); at != std::string::npos; at = text.find('[', lineEnd(text, at))) {
        const size_t begin = text.rfind('\n', at) + 1;
        headers.append(text, begin, lineEnd(text, at) + 1 - begin);
    }
    for (const Section& section : readSections(headers, {}).sections)
        if (const std::optional<int32_t> number = actionNumberOf(section)) items.emplace(*number, 0);
    return items;
}

Items sounds(const std::string& bytes) {
    Items items;
    for (const auto& [number, wave] : readSounds(bytes)) items.insert(number);
    return items;
}

} // namespace

/// Each sound starts with the offset of the next, its size and its two numbers.
Sounds readSounds(const std::string& bytes) {
    constexpr size_t countAt = 16;
    ByteReader in = readerOf(bytes, "the SND file", "ElecbyteSnd");
    Sounds found;
    uint32_t count = in.seek(countAt).word();
    for (size_t offset = in.word(); count > 0 && offset != bytes.size(); --count) {
        const size_t next = in.seek(offset).word();
        const size_t size = in.word();
        const auto group = in.read<int32_t>();
        const auto number = in.read<int32_t>();
        found.try_emplace({group, number}, in.take(std::min(size, in.remaining())));
        if (next <= offset) break;
        offset = next;
    }
    return found;
}

Items readInventory(Resource::Kind kind, const std::string& bytes) {
    if (kind == Resource::Kind::animation) return animations(bytes);
    if (kind == Resource::Kind::sound) return sounds(bytes);
    const std::vector<SpriteFile::Number> numbers = SpriteFile(bytes).numbers();
    return {numbers.begin(), numbers.end()};
}

void checkBoxCounts(Session& session, SourceId air) {
    const IniFile file = readSections(session.sources.text(air), air);
    const auto isBox = [](const Entry& line) { return startsWithIgnoringCase(line.key, "clsn"); };
    for (const Section& action : file.sections)
        for (auto line = action.entries.begin(); line != action.entries.end(); ++line) {
            const size_t colon = line->value.find(':');
            if (!line->key.empty() || !startsWithIgnoringCase(line->value, "clsn") || colon == std::string_view::npos)
                continue;
            const int32_t announced = leadingInteger(line->value.substr(colon + 1));
            const ptrdiff_t found = std::find_if_not(line + 1, action.entries.end(), isBox) - line - 1;
            if (found < announced) session.report(say::boxCount, line->span, announced, found);
        }
}

void indexAnimations(Session& session, SourceId air) {
    const IniFile file = readSections(session.sources.text(air), air);
    for (const Section& section : file.sections) {
        const std::optional<int32_t> number = actionNumberOf(section);
        if (!number) continue;
        session.index->illustrate(section.span, formatted("animation {}", *number), std::to_string(*number));
        for (const Entry& line : section.entries) {
            const std::vector<std::string_view> fields = split(line.key.empty() ? line.value : "", ',');
            if (fields.size() < 5 || !parseUnsigned(trim(fields[0])) || !parseUnsigned(trim(fields[1]))) continue;
            const std::string sprite = formatted("{}, {}", trim(fields[0]), trim(fields[1]));
            session.index->illustrate(line.span, "sprite " + sprite, sprite);
        }
    }
}

} // namespace kiln::mtl

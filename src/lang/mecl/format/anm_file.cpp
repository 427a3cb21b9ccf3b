#include "lang/mecl/format/anm_file.h"

#include <span>
#include <utility>

namespace kiln::mecl {
namespace {

constexpr size_t entryHeaderSize = 64;
constexpr size_t nameAlignment = 16;
constexpr uint16_t endOfScript = 0xFFFF;
constexpr std::string_view textureMagic{"THTX\0\0", 6};

struct StoredAnmInstruction {
    uint16_t opcode, size;
    int16_t time;
    uint16_t variables;
};

struct ScriptRow {
    int32_t id;
    uint32_t offset;
};

AnmHeader readEntryHeader(ByteReader reader, AnmLayout layout) {
    const std::string_view bytes = ByteReader(reader).take(entryHeaderSize);
    AnmHeader header{};
    for (const AnmField& field : anmFields) {
        const auto [offset, size] = field.placeIn(layout);
        std::memcpy(&(header.*field.value), bytes.data() + offset, size);
    }
    if (!layout.hasVersion(header.version)) reader.fail("this is no entry of this game's ANM files");
    return header;
}

TimedScript readAnimation(ByteReader& reader, size_t end) {
    TimedScript script;
    while (reader.position() < end) {
        const auto [opcode, size, time, variables] = reader.read<StoredAnmInstruction>();
        if (opcode == endOfScript) return script;
        if (size < anmInstructionHeaderSize) reader.fail("an instruction is shorter than its own header");
        script.code.push_back({time, opcode, variables, std::string(reader.take(size - anmInstructionHeaderSize))});
    }
    script.fallsThrough = true;
    return script;
}

/// The reader holds just this entry.
AnmEntry readAnmEntry(ByteReader reader, const AnmHeader& header, AnmLayout layout) {
    AnmEntry entry{header};
    reader.take(entryHeaderSize);
    ByteReader spriteRows(reader.take(uint64_t{4} * header.spriteCount), "the table of sprites");
    ByteReader scriptRows(reader.take(uint64_t{sizeof(ScriptRow)} * header.scriptCount), "the table of scripts");
    expectOffset(reader, header.nameOffset, "the entry's name");
    entry.name = reader.zeroEnded();
    reader.seek(header.nameOffset + roundUp(entry.name.size() + 1, nameAlignment));
    while (spriteRows.remaining() > 0) {
        expectOffset(reader, spriteRows.word(), "a sprite");
        AnmSprite& sprite = entry.sprites.emplace_back(AnmSprite{reader.read<int32_t>()});
        for (float& number : std::span(sprite.numbers).first(layout.spriteNumberCount)) number = reader.read<float>();
    }
    const size_t endOfScripts = header.textureOffset != 0 ? header.textureOffset : reader.bytes().size();
    while (scriptRows.remaining() > 0) {
        const auto [id, offset] = scriptRows.read<ScriptRow>();
        expectOffset(reader, offset, "a script");
        const size_t end = scriptRows.remaining() > 0 ? ByteReader(scriptRows).read<ScriptRow>().offset : endOfScripts;
        entry.scripts.push_back({id, readAnimation(reader, end)});
    }
    if (header.textureOffset == 0) return entry;
    expectOffset(reader, header.textureOffset, "the texture");
    if (reader.take(textureMagic.size()) != textureMagic) reader.fail("a texture does not begin with 'THTX'");
    const auto [format, width, height] = reader.read<std::array<uint16_t, 3>>();
    entry.texture = {format, width, height, std::string(reader.take(reader.word()))};
    return entry;
}

void writeAnimation(std::string& out, const TimedScript& script) {
    for (const auto& [time, opcode, variables, data] : script.code) {
        const auto size = static_cast<uint16_t>(anmInstructionHeaderSize + data.size());
        appendLittle(out, StoredAnmInstruction{opcode, size, static_cast<int16_t>(time), variables});
        out += data;
    }
    if (!script.fallsThrough) appendLittle(out, StoredAnmInstruction{endOfScript, 0, 0, 0});
}

void writeAnmEntry(std::string& out, const AnmEntry& entry, bool isLast, AnmLayout layout) {
    const size_t start = out.size();
    const auto offset = [&] { return static_cast<uint32_t>(out.size() - start); };
    AnmHeader header = entry.header;
    header.spriteCount = static_cast<uint32_t>(entry.sprites.size());
    header.scriptCount = static_cast<uint32_t>(entry.scripts.size());
    size_t row = start + entryHeaderSize;
    const auto addRow = [&](auto value) { storeLittle(out, std::exchange(row, row + sizeof value), value); };
    out.resize(row + 4 * entry.sprites.size() + sizeof(ScriptRow) * entry.scripts.size());
    header.nameOffset = offset();
    out.append(entry.name).append(nameAlignment - entry.name.size() % nameAlignment, '\0');
    for (const AnmSprite& sprite : entry.sprites) {
        addRow(offset());
        appendLittle(out, sprite.id);
        for (const float number : std::span(sprite.numbers).first(layout.spriteNumberCount)) appendLittle(out, number);
    }
    for (const AnmScript& script : entry.scripts) {
        addRow(ScriptRow{script.id, offset()});
        writeAnimation(out, script.script);
    }
    header.textureOffset = entry.texture ? offset() : 0;
    if (const std::optional<Texture>& texture = entry.texture) {
        out += textureMagic;
        appendLittle(out, std::array{texture->format, texture->width, texture->height});
        appendWord(out, texture->bytes.size());
        out += texture->bytes;
    }
    header.nextOffset = isLast ? 0 : offset();
    for (const AnmField& field : anmFields) {
        const AnmField::Place place = field.placeIn(layout);
        std::memcpy(out.data() + start + place.offset, &(header.*field.value), place.size);
    }
}

} // namespace

AnmFile readAnmFile(std::string_view bytes, AnmLayout layout) {
    const ByteReader whole(bytes, "the file");
    AnmFile file;
    for (size_t start = 0;;) {
        const AnmHeader header = readEntryHeader(whole.part(start, bytes.size() - start, "an entry"), layout);
        const size_t size = header.nextOffset != 0 ? header.nextOffset : bytes.size() - start;
        file.push_back(readAnmEntry(whole.part(start, size, "an entry"), header, layout));
        if (header.nextOffset == 0) return file;
        start += size;
    }
}

std::string writeAnmFile(const AnmFile& file, AnmLayout layout) {
    std::string out;
    for (const AnmEntry& entry : file) writeAnmEntry(out, entry, &entry == &file.back(), layout);
    return out;
}

} // namespace kiln::mecl

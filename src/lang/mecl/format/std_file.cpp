#include "lang/mecl/format/std_file.h"

#include <utility>

namespace kiln::mecl {
namespace {

struct StdHeader {
    uint16_t objectCount, quadCount;
    uint32_t instancesOffset, scriptOffset, reserved;
};

constexpr uint32_t endOfQuads = 0x0004FFFF;
/// The instances and the script each end in a run of bytes with all bits set.
constexpr uint16_t endMark = 0xFFFF;
constexpr size_t endOfScriptSize = 20;

template <class Value> Value peek(ByteReader reader) { return reader.read<Value>(); }

} // namespace

StdFile readStdFile(std::string_view bytes) {
    ByteReader reader(bytes, "the background");
    const auto header = reader.read<StdHeader>();
    StdFile file;
    file.reserved = header.reserved;
    file.anmName = reader.take(stdNameSize);
    ByteReader offsets(reader.take(uint64_t{4} * header.objectCount), "the table of objects");
    while (offsets.remaining() > 0) {
        expectOffset(reader, offsets.word(), "an object");
        StdObject object{reader.read<uint16_t>(), reader.read<uint16_t>(), reader.read<decltype(object.box)>()};
        while (peek<uint32_t>(reader) != endOfQuads) object.quads.push_back(reader.read<StdQuad>());
        reader.word();
        file.objects.push_back(std::move(object));
    }
    expectOffset(reader, header.instancesOffset, "the first instance");
    for (auto each = reader.read<StdInstance>(); each.object != endMark; each = reader.read<StdInstance>())
        file.instances.push_back(each);
    expectOffset(reader, header.scriptOffset, "the script");
    for (;;) {
        const auto time = reader.read<int32_t>();
        const auto [opcode, size] = reader.read<std::array<uint16_t, 2>>();
        if (size == endMark) return file;
        if (size < stdInstructionHeaderSize) reader.fail("an instruction is shorter than its own header");
        file.script.code.push_back({time, opcode, 0, std::string(reader.take(size - stdInstructionHeaderSize))});
    }
}

std::string writeStdFile(const StdFile& file) {
    StdHeader header{static_cast<uint16_t>(file.objects.size()), 0, 0, 0, file.reserved};
    std::string out = std::string(sizeof header, '\0') + file.anmName;
    size_t row = out.size();
    out.resize(row + 4 * file.objects.size());
    for (const StdObject& object : file.objects) {
        storeLittle(out, std::exchange(row, row + 4), static_cast<uint32_t>(out.size()));
        appendLittle(out, std::array{object.id, object.layer});
        appendLittle(out, object.box);
        for (const StdQuad& quad : object.quads) appendLittle(out, quad);
        appendLittle(out, endOfQuads);
        header.quadCount = static_cast<uint16_t>(header.quadCount + object.quads.size());
    }
    header.instancesOffset = static_cast<uint32_t>(out.size());
    for (const StdInstance& instance : file.instances) appendLittle(out, instance);
    out.append(sizeof(StdInstance), '\xFF');
    header.scriptOffset = static_cast<uint32_t>(out.size());
    for (const TimedInstruction& instruction : file.script.code) {
        appendLittle(out, instruction.time);
        appendLittle(out, instruction.opcode);
        appendLittle(out, static_cast<uint16_t>(stdInstructionHeaderSize + instruction.data.size()));
        out += instruction.data;
    }
    out.append(endOfScriptSize, '\xFF');
    storeLittle(out, 0, header);
    return out;
}

} // namespace kiln::mecl

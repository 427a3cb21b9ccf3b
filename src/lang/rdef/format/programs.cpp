#include "lang/rdef/format/programs.h"

#include "support/bytes.h"
#include "support/text.h"

namespace kiln::rdef {
namespace {

constexpr std::string_view elfMagic = "\177ELF";
constexpr std::string_view pefMagic = "Joy!peff";

/// Resources follow everything that the ELF headers describe.
uint64_t endOfElf(std::string_view bytes) {
    const bool wide = charAt(bytes, 4) == 2;
    ByteReader file(bytes, "the ELF program", charAt(bytes, 5) == 2);
    const auto address = [&]() -> uint64_t { return wide ? file.read<uint64_t>() : file.word(); };
    uint64_t end = 0;
    const auto cover = [&](uint64_t offset, uint64_t size) {
        file.part(offset, size, "a section");
        end = std::max(end, offset + size);
    };
    file.seek(wide ? 32 : 28);
    const uint64_t segments = address();
    const uint64_t sections = address();
    file.word();
    cover(0, file.read<uint16_t>());
    const uint64_t segmentSize = file.read<uint16_t>();
    const uint64_t segmentCount = file.read<uint16_t>();
    const uint64_t sectionSize = file.read<uint16_t>();
    const uint64_t sectionCount = file.read<uint16_t>();
    cover(segments, segmentSize * segmentCount);
    cover(sections, sectionSize * sectionCount);

    uint64_t alignment = 32;
    for (uint64_t index = 0; index < segmentCount; ++index) {
        if (file.seek(segments + index * segmentSize).word() == 0) continue;
        if (wide) file.word();
        const uint64_t offset = address();
        file.take(wide ? 16 : 8);
        cover(offset, address());
        file.take(8);
        alignment = std::max(alignment, address());
    }
    constexpr uint32_t withoutBytes = 8;
    for (uint64_t index = 0; index < sectionCount; ++index) {
        const uint32_t type = file.seek(sections + index * sectionSize + 4).word();
        file.take(wide ? 16 : 8);
        const uint64_t offset = address();
        if (type != 0 && type != withoutBytes) cover(offset, address());
    }
    return roundUp(end, wide ? 8 : alignment);
}

uint64_t endOfPef(std::string_view bytes) {
    ByteReader file(bytes, "the PEF program", true);
    const size_t sectionCount = file.seek(32).read<uint16_t>();
    constexpr size_t sectionHeaderSize = 28;
    uint64_t end = pefHeaderSize + sectionCount * sectionHeaderSize;
    for (size_t index = 0; index < sectionCount; ++index) {
        const uint64_t size = file.seek(pefHeaderSize + index * sectionHeaderSize + 16).word();
        end = std::max(end, size + file.word());
    }
    return end;
}

} // namespace

bool isProgram(std::string_view bytes) { return bytes.starts_with(elfMagic) || bytes.starts_with(pefMagic); }

bool isLittleEndianElf(std::string_view bytes) { return bytes.starts_with(elfMagic) && charAt(bytes, 5) == 1; }

uint64_t endOfProgram(std::string_view bytes) {
    return bytes.starts_with(elfMagic) ? endOfElf(bytes) : endOfPef(bytes);
}

} // namespace kiln::rdef

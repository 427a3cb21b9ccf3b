#include "core/format.h"
#include "core/text.h"
#include "rdef/resource_file.h"

namespace kiln::rdef {
namespace {

constexpr std::string_view elfMagic = "\177ELF";
constexpr std::string_view pefMagic = "Joy!peff";
constexpr std::string_view powerPcMagic = "Joy!resf";
constexpr size_t pefHeaderSize = 0x28;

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

uint64_t containerOffset(std::string_view bytes) {
    if (bytes.starts_with(layout::fileMagic)) return layout::fileMagic.size();
    if (bytes.starts_with(powerPcMagic)) return pefHeaderSize;
    if (!isProgram(bytes)) throw Malformed{0, "this is neither a resource file nor a program"};
    const uint64_t end = bytes.starts_with(elfMagic) ? endOfElf(bytes) : endOfPef(bytes);
    if (end >= bytes.size()) throw Malformed{bytes.size(), "this program has no resources"};
    return end;
}

/// Gives the indexed data their types, ids and names, and drops the slots that are no longer in use.
void readInfoTable(Session& session, ByteReader table, std::vector<Resource>& resources, size_t promised) {
    constexpr size_t checksumSize = 8;
    std::vector<bool> described(resources.size());
    const auto takeSeparator = [&] {
        const bool found = table.bytes().substr(table.position()).starts_with("\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF");
        if (found) table.take(8);
        return found;
    };
    while (table.remaining() > checksumSize && !resources.empty()) {
        const TypeCode code = table.word();
        while (!takeSeparator()) {
            const auto id = table.read<int32_t>();
            const size_t index = table.word() - size_t{1};
            if (index >= resources.size() || described[index])
                table.fail(
                    formatted("the info table names resource number {}, which is absent or named twice", index + 1));
            described[index] = true;
            const std::string_view name = table.take(table.read<uint16_t>());
            Resource& resource = resources[index];
            resource.code = code;
            resource.id = id;
            resource.name = session.keep(untilZero(name));
            std::string data(resource.data);
            if (table.bigEndian()) swapByType(code, data);
            resource.data = session.keep(data);
        }
    }
    std::erase_if(resources, [&, first = resources.data()](const Resource& slot) {
        return !described[static_cast<size_t>(&slot - first)];
    });
    if (resources.size() < promised)
        table.fail(formatted("the info table describes {} of {} resources", resources.size(), promised));
}

} // namespace

bool isProgram(std::string_view bytes) { return bytes.starts_with(elfMagic) || bytes.starts_with(pefMagic); }

bool hasResourceMagic(std::string_view bytes) {
    return bytes.starts_with(layout::fileMagic) || bytes.starts_with(powerPcMagic) || isProgram(bytes);
}

std::vector<Resource> readResourceFile(Session& session, std::string_view bytes) {
    if (bytes.empty()) return {};
    const size_t start = std::min<uint64_t>(containerOffset(bytes), bytes.size());
    const bool bigEndian = charAt(bytes, start) != 0;
    ByteReader container(bytes.substr(start), "the resource file", bigEndian, start);
    if (container.word() != layout::containerMagic) container.seek(0).fail("the resources' magic number is wrong");
    const uint32_t count = container.word();
    const uint32_t tableOffset = container.seek(layout::infoTableField).word();
    const ByteReader table = container.part(tableOffset, container.word(), "the info table");

    std::vector<Resource> resources;
    size_t total = 0;
    // BeOS left the slots of removed resources in the index, so it runs up to the first filler and not to `count`.
    const uint64_t indexEnd = layout::headerSize + container.seek(layout::headerSize + 4).word();
    container.seek(layout::firstIndexEntry);
    while (container.position() + layout::indexEntrySize <= indexEnd) {
        const uint32_t offset = container.word();
        if (offset == 0) break;
        const std::string_view data = container.part(offset, container.word(), "a resource's data").bytes();
        container.word();
        total += data.size();
        if (total > bytes.size()) container.fail("the resources overlap");
        resources.emplace_back().data = data;
    }
    readInfoTable(session, table, resources, count);
    return resources;
}

} // namespace kiln::rdef

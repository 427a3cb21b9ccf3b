#include "lang/rdef/format/resource_file.h"

#include "support/buffer.h"

namespace kiln::rdef {
namespace {

std::string infoTable(const std::vector<Resource>& resources) {
    Buffer table;
    const auto endRun = [&] { table.appendLittle(UINT64_MAX); };
    for (size_t index = 0; index < resources.size(); ++index) {
        const Resource& resource = resources[index];
        if (index == 0 || resource.code != resources[index - 1].code) {
            if (index > 0) endRun();
            table.appendLittle(resource.code);
        }
        table.appendLittle(resource.id);
        table.appendLittle(static_cast<uint32_t>(index + 1));
        const size_t nameSize = resource.name.empty() ? 0 : resource.name.size() + 1;
        table.appendLittle(static_cast<uint16_t>(nameSize));
        if (nameSize > 0) table << resource.name << '\0';
    }
    endRun();
    table.appendLittle(uint64_t{checksumOf(table.view())});
    return table.take();
}

} // namespace

uint32_t checksumOf(std::string_view infoTable) {
    uint32_t sum = 0;
    for (; infoTable.size() >= 4; infoTable.remove_prefix(4)) sum += __builtin_bswap32(loadLittle<uint32_t>(infoTable));
    return sum + fourCharacters(infoTable);
}

std::string writeResourceFile(const std::vector<Resource>& resources) {
    using namespace layout;
    const size_t indexSize = indexSizeFor(resources.size());
    const size_t dataStart = headerSize + indexSize + gapSize;
    const std::string table = infoTable(resources);
    size_t dataSize = 0;
    for (const Resource& resource : resources) dataSize += resource.data.size();

    std::string file(fileMagic);
    file.reserve(file.size() + dataStart + dataSize + table.size());
    file.resize(file.size() + dataStart);
    const auto store = [&](size_t offset, std::initializer_list<size_t> words) {
        for (const size_t word : words) {
            storeLittle(file, fileMagic.size() + offset, static_cast<uint32_t>(word));
            offset += 4;
        }
    };
    const auto fill = [&](size_t begin, size_t end) {
        constexpr uint32_t filler[] = {0xFFFFFFFF, 0x3E9, 0};
        for (size_t offset = begin; offset < end; offset += 4) store(offset, {filler[offset / 4 % 3]});
    };
    fill(headerSize, firstIndexEntry);
    fill(firstIndexEntry + resources.size() * indexEntrySize, dataStart);
    store(0, {containerMagic, resources.size(), headerSize, headerSize + indexSize});
    store(headerSize, {headerSize, indexSize});
    store(gapField, {headerSize + indexSize, gapSize});
    store(infoTableField, {dataStart + dataSize, table.size()});
    for (size_t index = 0; index < resources.size(); ++index) {
        store(firstIndexEntry + index * indexEntrySize,
              {file.size() - fileMagic.size(), resources[index].data.size(), 0});
        file += resources[index].data;
    }
    file += table;
    return file;
}

} // namespace kiln::rdef

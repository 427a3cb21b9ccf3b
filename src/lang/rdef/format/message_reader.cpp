#include "lang/rdef/format/message.h"

namespace kiln::rdef {

void FieldMessage::addRead(const ByteReader& in, std::string_view name, TypeCode code, std::string_view item) {
    if (in.bigEndian()) {
        swapByType(code, swapped_.emplace_front(item));
        item = swapped_.front();
    }
    if (name.find('\0') != std::string_view::npos || item.empty() || !add(name, code, item))
        in.fail("a field is malformed");
}

void FieldMessage::readHaiku(ByteReader in) {
    constexpr uint16_t fixedSize = 2;
    what = in.seek(4).word();
    const uint32_t dataSize = in.seek(36).word();
    const uint32_t fieldCount = in.word();
    const ByteReader data = in.part(headerSize + uint64_t{fieldCount} * fieldSize, dataSize, "the data");
    size_t total = 0;
    for (uint32_t index = 0; index < fieldCount; ++index) {
        const auto flags = in.seek(headerSize + index * fieldSize).read<uint16_t>();
        const size_t nameSize = in.read<uint16_t>();
        const TypeCode code = in.word();
        const uint32_t count = in.word();
        const uint64_t itemsSize = in.word();
        ByteReader field = data.part(in.word(), nameSize + itemsSize, "a field");
        total += field.remaining();
        if (total > dataSize) in.fail("the fields overlap");
        const std::string_view name = field.take(nameSize).substr(0, nameSize - 1);
        for (uint32_t item = 0; item < count; ++item)
            addRead(in, name, code, field.take((flags & fixedSize) != 0 ? itemsSize / count : field.word()));
    }
}

void FieldMessage::readR5(ByteReader in) {
    constexpr uint8_t hasTarget = 2, hasReply = 4;
    constexpr uint8_t valid = 1, small = 2, fixedSize = 4, singleItem = 8;
    what = in.seek(12).word();
    const uint8_t messageFlags = in.byte();
    if ((messageFlags & hasTarget) != 0) in.take(4);
    if ((messageFlags & hasReply) != 0) in.take(16);
    for (uint8_t flags = in.byte(); (flags & valid) != 0; flags = in.byte()) {
        const auto number = [&]() -> uint32_t { return (flags & small) != 0 ? in.byte() : in.word(); };
        const TypeCode code = in.word();
        const uint32_t count = (flags & singleItem) != 0 ? 1 : number();
        const uint32_t size = number();
        const std::string_view name = in.take(in.byte());
        ByteReader items(in.take(size), "a field", in.bigEndian());
        for (uint32_t item = 0; item < count; ++item) {
            addRead(in, name, code, items.take((flags & fixedSize) != 0 ? size / count : items.word()));
            if ((flags & fixedSize) == 0) items.seek(std::min<size_t>(roundUp(items.position(), 8), size));
        }
    }
}

void FieldMessage::readDanoField(TypeCode layout, ByteReader section) {
    const auto align = [&] { section.seek(std::min(roundUp(section.position(), 8), section.bytes().size())); };
    const TypeCode code = section.word();
    const uint32_t itemSize = section.word();
    const std::string_view name = section.take(section.byte());
    section.byte();
    align();
    if (layout == "SGDa"_code) return addRead(section, name, code, section.take(itemSize));
    const uint32_t count = section.word();
    const uint32_t dataSize = section.word();
    if (layout == "FADa"_code) {
        for (uint32_t item = 0; item < count; ++item) addRead(section, name, code, section.take(itemSize));
        return;
    }
    // Items of varying size are followed by where each ends.
    ByteReader items(section.take(dataSize), "a field");
    for (uint32_t item = 0; item < count; ++item) {
        items.seek(roundUp(items.position(), 8));
        addRead(section, name, code, items.take(uint64_t{section.word()} - items.position()));
    }
}

/// A header, and sections that each start with a code and a size. Those that hold no field only speed a search.
void FieldMessage::readDano(ByteReader in) {
    constexpr size_t sectionHeaderSize = 8;
    const uint32_t size = in.seek(4).word();
    what = in.word();
    for (uint64_t at = 16; at < size;) {
        const TypeCode layout = in.seek(at).word();
        const uint32_t sectionSize = in.word();
        if (sectionSize < sectionHeaderSize) in.fail("a section is malformed");
        const ByteReader section = in.part(at + sectionHeaderSize, sectionSize - sectionHeaderSize, "a section");
        if (layout == "SGDa"_code || layout == "FADa"_code || layout == "VADa"_code) readDanoField(layout, section);
        at += roundUp(sectionSize, 8);
    }
}

bool FieldMessage::unflatten(std::string_view bytes) {
    try {
        if (bytes.starts_with("HMF1") || bytes.starts_with("1FMH"))
            readHaiku({bytes, "a message", bytes[0] == '1'});
        else if (bytes.starts_with("1BOF") || bytes.starts_with("FOB1"))
            readR5({bytes, "a message", bytes[0] == 'F'});
        else if (bytes.starts_with("2BOF") || bytes.starts_with("FOB2"))
            readDano({bytes, "a message", bytes[0] == 'F'});
        else
            return false;
        return true;
    } catch (const Malformed&) {
        // Such bytes are still valid as raw data.
        return false;
    }
}

} // namespace kiln::rdef

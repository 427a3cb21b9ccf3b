#include "rdef/message.h"

#include "core/bytes.h"

#include <array>

namespace kiln::rdef {
namespace {

constexpr size_t chainCount = 5;
constexpr size_t chainsOffset = 48;
constexpr size_t messageHeaderSize = chainsOffset + 4 * chainCount;
constexpr size_t fieldSize = 24;
constexpr uint32_t none = 0xFFFFFFFF;

uint32_t hashOf(std::string_view name) {
    uint32_t hash = 0;
    for (const char c : name) hash = (hash << 7) ^ (hash >> 24) ^ static_cast<uint32_t>(static_cast<int8_t>(c));
    return hash ^ (hash << 12);
}

void addItem(FieldMessage& message, const ByteReader& in, std::string_view name, TypeCode code,
             std::string_view bytes) {
    std::string item(bytes);
    if (in.bigEndian()) swapByType(code, item);
    if (name.find('\0') != std::string_view::npos || item.empty() || !message.add(name, code, std::move(item)))
        in.fail("a field is malformed");
}

FieldMessage readHaiku(ByteReader in) {
    constexpr uint16_t fixedSize = 2;
    FieldMessage message;
    message.what = in.seek(4).word();
    const uint32_t dataSize = in.seek(36).word();
    const uint32_t fieldCount = in.word();
    const ByteReader data = in.part(messageHeaderSize + uint64_t{fieldCount} * fieldSize, dataSize, "the data");
    size_t total = 0;
    for (uint32_t index = 0; index < fieldCount; ++index) {
        const auto flags = in.seek(messageHeaderSize + index * fieldSize).read<uint16_t>();
        const size_t nameSize = in.read<uint16_t>();
        const TypeCode code = in.word();
        const uint32_t count = in.word();
        const uint64_t itemsSize = in.word();
        ByteReader field = data.part(in.word(), nameSize + itemsSize, "a field");
        total += field.remaining();
        if (total > dataSize) in.fail("the fields overlap");
        const std::string_view name = field.take(nameSize).substr(0, nameSize - 1);
        for (uint32_t item = 0; item < count; ++item)
            addItem(message, in, name, code, field.take((flags & fixedSize) != 0 ? itemsSize / count : field.word()));
    }
    return message;
}

FieldMessage readR5(ByteReader in) {
    constexpr uint8_t hasTarget = 2, hasReply = 4;
    constexpr uint8_t valid = 1, small = 2, fixedSize = 4, singleItem = 8;
    FieldMessage message;
    message.what = in.seek(12).word();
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
            addItem(message, in, name, code, items.take((flags & fixedSize) != 0 ? size / count : items.word()));
            if ((flags & fixedSize) == 0) items.seek(std::min<size_t>(roundUp(items.position(), 8), size));
        }
    }
    return message;
}

} // namespace

bool FieldMessage::add(std::string_view name, TypeCode code, std::string item) {
    // Only a large message is worth an index.
    constexpr size_t searched = 8;
    size_t index = 0;
    while (index < std::min(fields_.size(), searched) && fields_[index].name != name) ++index;
    if (index == searched) index = indexes_.emplace(name, fields_.size()).first->second;
    fields_.reserve(searched);
    if (index == fields_.size()) fields_.push_back({std::string(name), code, {}});
    Field& field = fields_[index];
    if (field.code != code) return false;
    field.items.push_back(std::move(item));
    return true;
}

std::string FieldMessage::flatten() const {
    constexpr size_t typicalData = 256;
    std::string out;
    out.reserve(messageHeaderSize + fields_.size() * fieldSize + typicalData);
    out.assign(messageHeaderSize + fields_.size() * fieldSize, '\xFF');
    const size_t dataStart = out.size();
    const auto store = [&](size_t offset, size_t value) { storeLittle(out, offset, static_cast<uint32_t>(value)); };
    // Where each chain's next link is to be written.
    std::array<size_t, chainCount> chainEnds{};
    for (size_t chain = 0; chain < chainCount; ++chain) chainEnds[chain] = chainsOffset + 4 * chain;

    for (size_t index = 0; index < fields_.size(); ++index) {
        const Field& field = fields_[index];
        const size_t header = messageHeaderSize + index * fieldSize;
        store(header, 1 | (field.name.size() + 1) << 16);
        store(header + 4, field.code);
        store(header + 8, field.items.size());
        store(header + 16, out.size() - dataStart);
        store(header + 20, none);
        out.append(field.name.c_str(), field.name.size() + 1);
        const size_t itemsStart = out.size();
        for (const std::string& item : field.items) {
            appendWord(out, item.size());
            out += item;
        }
        store(header + 12, out.size() - itemsStart);
        size_t& chainEnd = chainEnds[hashOf(field.name) % chainCount];
        store(chainEnd, index);
        chainEnd = header + 20;
    }
    store(0, "1FMH"_code);
    store(4, what);
    store(8, 1);
    store(36, out.size() - dataStart);
    store(40, fields_.size());
    store(44, chainCount);
    return out;
}

std::optional<FieldMessage> FieldMessage::unflatten(std::string_view bytes) {
    try {
        if (bytes.starts_with("HMF1") || bytes.starts_with("1FMH"))
            return readHaiku({bytes, "a message", bytes[0] == '1'});
        if (bytes.starts_with("1BOF") || bytes.starts_with("FOB1"))
            return readR5({bytes, "a message", bytes[0] == 'F'});
    } catch (const Malformed&) {
        // Such bytes are still valid as raw data.
    }
    return std::nullopt;
}

} // namespace kiln::rdef

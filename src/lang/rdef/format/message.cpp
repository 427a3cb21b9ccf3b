#include "lang/rdef/format/message.h"

#include "support/words.h"

#include <array>

namespace kiln::rdef {
namespace {

uint32_t hashOf(std::string_view name) {
    uint32_t hash = 0;
    for (const char c : name) hash = (hash << 7) ^ (hash >> 24) ^ static_cast<uint32_t>(static_cast<int8_t>(c));
    return hash ^ (hash << 12);
}

} // namespace

bool FieldMessage::add(std::string_view name, TypeCode code, std::string_view item) {
    // Only a large message is worth an index.
    constexpr size_t searched = 8;
    size_t index = 0;
    while (index < std::min(fields_.size(), searched) && fields_[index].name != name) ++index;
    if (index == searched) index = indexes_.emplace(name, fields_.size()).first->second;
    if (index == fields_.size()) {
        fields_.push_back({name, code, 0, items_.size(), items_.size()});
        dataSize_ += name.size() + 1;
    }
    Field& field = fields_[index];
    if (field.code != code) return false;
    items_.push_back({item, 0});
    items_[field.lastItem].next = items_.size() - 1;
    field.lastItem = items_.size() - 1;
    ++field.itemCount;
    dataSize_ += sizeof(uint32_t) + item.size();
    return true;
}

const FieldMessage::Field* FieldMessage::find(std::string_view name) const {
    for (const Field& field : fields())
        if (field.name == name) return &field;
    return nullptr;
}

std::vector<std::string_view> FieldMessage::itemsOf(const Field& field) const {
    std::vector<std::string_view> items;
    for (size_t at = field.firstItem; items.size() < field.itemCount; at = items_[at].next)
        items.push_back(items_[at].bytes);
    return items;
}

void FieldMessage::flatten(char* out) const {
    constexpr size_t chainCount = 5;
    constexpr size_t chainsOffset = headerSize - 4 * chainCount;
    constexpr uint32_t none = 0xFFFFFFFF;
    const auto store = [&](size_t offset, size_t value) {
        const auto word = static_cast<uint32_t>(value);
        std::memcpy(out + offset, &word, sizeof word);
    };
    std::memset(out, 0xFF, headerSize);
    store(0, "1FMH"_code);
    store(4, what);
    store(8, 1);
    store(36, dataSize_);
    store(40, fields_.size());
    store(44, chainCount);
    // Where each chain's next link is to be written.
    std::array<size_t, chainCount> chainEnds{};
    for (size_t chain = 0; chain < chainCount; ++chain) chainEnds[chain] = chainsOffset + 4 * chain;

    const size_t dataStart = flatSize() - dataSize_;
    size_t end = dataStart;
    for (size_t index = 0; index < fields_.size(); ++index) {
        const Field& field = fields_[index];
        const size_t header = headerSize + index * fieldSize;
        store(header, 1 | (field.name.size() + 1) << 16);
        store(header + 4, field.code);
        store(header + 8, field.itemCount);
        store(header + 16, end - dataStart);
        store(header + 20, none);
        field.name.copy(out + end, field.name.size());
        out[end + field.name.size()] = '\0';
        const size_t itemsStart = end += field.name.size() + 1;
        for (size_t done = 0, at = field.firstItem; done < field.itemCount; ++done, at = items_[at].next) {
            store(end, items_[at].bytes.size());
            items_[at].bytes.copy(out + end + 4, items_[at].bytes.size());
            end += 4 + items_[at].bytes.size();
        }
        store(header + 12, end - itemsStart);
        size_t& chainEnd = chainEnds[hashOf(field.name) % chainCount];
        store(chainEnd, index);
        chainEnd = header + 20;
    }
}

} // namespace kiln::rdef

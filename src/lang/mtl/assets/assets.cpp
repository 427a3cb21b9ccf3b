#include "lang/mtl/assets/assets.h"

#include "source/encoding.h"
#include "support/bytes.h"

namespace kiln::mtl {
namespace {

using Items = std::set<std::pair<int32_t, int32_t>>;

Items animations(const std::string& bytes) {
    Items items;
    const std::string text = decodeSource(bytes);
    for (const Section& section : readSections(text, {}).sections)
        if (const std::optional<int32_t> number = actionNumberOf(section)) items.emplace(*number, 0);
    return items;
}

/// Each item starts with the offset of the next. Its two numbers stand at `numbersAt`.
template <class Number> Items linkedItems(ByteReader& in, size_t countAt, size_t numbersAt) {
    Items items;
    uint32_t count = in.seek(countAt).word();
    for (size_t offset = in.word(); count > 0 && offset != in.bytes().size(); --count) {
        const size_t next = in.seek(offset).word();
        const auto group = in.seek(offset + numbersAt).read<Number>();
        items.emplace(group, in.read<Number>());
        if (next <= offset) break;
        offset = next;
    }
    return items;
}

Items spriteTable(ByteReader& in) {
    constexpr size_t rowSize = 28;
    Items items;
    const size_t offset = in.seek(36).word();
    for (size_t row = 0, count = in.word(); row < count; ++row) {
        const auto group = in.seek(offset + row * rowSize).read<uint16_t>();
        items.emplace(group, in.read<uint16_t>());
    }
    return items;
}

} // namespace

Items readInventory(Resource::Kind kind, const std::string& bytes) {
    if (kind == Resource::Kind::animation) return animations(bytes);
    const bool isSound = kind == Resource::Kind::sound;
    ByteReader in(bytes, isSound ? "the SND file" : "the SFF file");
    if (!bytes.starts_with(isSound ? "ElecbyteSnd" : "ElecbyteSpr")) in.fail("its signature is wrong");
    if (isSound) return linkedItems<int32_t>(in, 16, 8);
    return in.seek(15).byte() == 2 ? spriteTable(in) : linkedItems<uint16_t>(in, 20, 12);
}

} // namespace kiln::mtl

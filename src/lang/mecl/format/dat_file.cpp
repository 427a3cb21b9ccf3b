#include "lang/mecl/format/dat_file.h"

#include "support/text.h"

namespace kiln::mecl {
namespace {

constexpr size_t datHeaderSize = 16;

/// Each block is stored backwards, with every second byte in its first half and the others in its second. The key goes
/// up by a step for each byte. An odd last byte, and a last block of under a quarter of the size, are left as they are.
std::string decrypted(std::string_view stored, DatKey key) {
    const size_t rest = stored.size() % key.blockSize;
    const size_t plainEnd = (rest < key.blockSize / 4 ? rest : 0) + stored.size() % 2;
    const size_t size = std::min(stored.size() - std::min(plainEnd, stored.size()), roundUp(key.extent, key.blockSize));
    std::string plain(stored);
    for (size_t start = 0; start < size; start += key.blockSize) {
        const size_t end = std::min<size_t>(start + key.blockSize, size);
        size_t from = start;
        for (const size_t firstDistance : {size_t{1}, size_t{2}})
            for (size_t distance = firstDistance; distance <= end - start; distance += 2, ++from)
                plain[end - distance] =
                    static_cast<char>(static_cast<uint8_t>(stored[from]) ^ (key.first + key.step * from));
    }
    return plain;
}

/// Reads the highest bit first. Past the end it gives zeros.
class BitReader {
public:
    explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

    unsigned take(unsigned count) {
        for (; held_ < count; held_ += 8) bits_ = bits_ << 8 | static_cast<uint8_t>(charAt(bytes_, position_++));
        held_ -= count;
        return bits_ >> held_ & ((1U << count) - 1);
    }
    size_t position() const { return position_; }

private:
    std::string_view bytes_;
    size_t position_ = 0;
    unsigned bits_ = 0;
    unsigned held_ = 0;
};

/// A set bit is followed by a byte. A clear bit is followed by a place in a ring of the latest bytes, and a length.
/// Returns nothing unless the stream ends just where it has given `size` bytes.
std::optional<std::string> decompressed(std::string_view packed, size_t size) {
    constexpr unsigned placeBits = 13;
    constexpr unsigned lengthBits = 4;
    constexpr size_t ringSize = 1U << placeBits;
    constexpr size_t shortestRun = 3;
    constexpr size_t bestRatio = 8;
    constexpr size_t longestEndMark = 4;
    if (size / bestRatio > packed.size()) return std::nullopt;
    std::string out(size, '\0');
    BitReader reader(packed);
    for (size_t at = 0; at < size;) {
        if (reader.take(1) != 0) {
            out[at++] = static_cast<char>(reader.take(8));
            continue;
        }
        const size_t place = reader.take(placeBits);
        const size_t end = at + reader.take(lengthBits) + shortestRun;
        if (place == 0 || end > size) return std::nullopt;
        // The ring starts as zeros, and the first byte goes to its place 1.
        const size_t distance = (at - place) % ringSize + 1;
        for (; at < end; ++at) out[at] = at >= distance ? out[at - distance] : '\0';
    }
    if (reader.position() + longestEndMark < packed.size()) return std::nullopt;
    return out;
}

} // namespace

std::vector<DatEntry> readDatTable(std::string_view archive) {
    const std::string header =
        decrypted(ByteReader(archive, "the archive").take(datHeaderSize), {0x1B, 0x37, datHeaderSize, datHeaderSize});
    if (!header.starts_with("THA1")) throw Malformed{0, "this is no archive of th10 or a later game"};
    const uint32_t tableSize = loadLittle<uint32_t>(header, 4) - 123456789;
    const uint32_t storedSize = loadLittle<uint32_t>(header, 8) - 987654321;
    const uint32_t count = loadLittle<uint32_t>(header, 12) - 135792468;
    if (storedSize > archive.size() - datHeaderSize) throw Malformed{archive.size(), "the archive is cut short"};
    const size_t tableOffset = archive.size() - storedSize;
    const std::optional<std::string> table =
        decompressed(decrypted(archive.substr(tableOffset), {0x3E, 0x9B, 0x80, storedSize}), tableSize);
    if (!table) throw Malformed{tableOffset, "the table of files is damaged, or the archive is cut short"};
    ByteReader reader(*table, "the table of files", false, tableOffset);
    std::vector<DatEntry> entries;
    for (uint32_t index = 0; index < count; ++index) {
        const std::string_view name = reader.zeroEnded();
        const auto [offset, size, reserved] =
            reader.seek(roundUp(reader.position(), 4)).read<std::array<uint32_t, 3>>();
        if (offset < (entries.empty() ? datHeaderSize : entries.back().offset) || offset > tableOffset)
            reader.fail("a file lies outside the archive, or before the file that precedes it");
        if (!entries.empty()) entries.back().storedSize = offset - entries.back().offset;
        entries.push_back({std::string(name), offset, tableOffset - offset, size});
    }
    return entries;
}

std::string unpackDatEntry(std::string_view archive, const DatEntry& entry, const DatKeys& keys) {
    size_t sum = 0;
    for (const unsigned char byte : entry.name) sum += byte;
    std::string stored = decrypted(archive.substr(entry.offset, entry.storedSize), keys[sum % keys.size()]);
    if (stored.size() == entry.size) return stored;
    std::optional<std::string> bytes = decompressed(stored, entry.size);
    if (!bytes) throw Malformed{entry.offset, "a file is damaged, or the archive is another game's"};
    return std::move(*bytes);
}

} // namespace kiln::mecl

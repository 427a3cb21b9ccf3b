#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>
#include <type_traits>

/// Work on short texts a machine word at a time.
namespace kiln {

/// Repeats a byte in all eight bytes of a word.
constexpr uint64_t inEachByte(uint8_t byte) { return uint64_t{0x0101010101010101} * byte; }

template <class Word> [[gnu::always_inline]] constexpr Word wordAt(const char* bytes) {
    Word word = 0;
    if (!std::is_constant_evaluated()) {
        std::memcpy(&word, bytes, sizeof word);
        return word;
    }
    for (size_t index = 0; index < sizeof word; ++index) word |= Word{static_cast<uint8_t>(bytes[index])} << 8 * index;
    return word;
}

/// Holds every one of at most eight bytes, some perhaps twice.
[[gnu::always_inline]] constexpr uint64_t packedWord(const char* bytes, size_t size) {
    if (size >= 4) return wordAt<uint32_t>(bytes) | uint64_t{wordAt<uint32_t>(bytes + size - 4)} << 32;
    const auto byte = [&](size_t index) { return uint32_t{static_cast<uint8_t>(bytes[index])}; };
    return size == 0 ? 0 : byte(0) | byte(size / 2) << 8 | byte(size - 1) << 16;
}

/// Has each bit set that differs in some byte of the two texts.
[[gnu::always_inline]] constexpr uint64_t differingBits(const char* a, const char* b, size_t size) {
    if (size <= 8) return packedWord(a, size) ^ packedWord(b, size);
    uint64_t bits = wordAt<uint64_t>(a + size - 8) ^ wordAt<uint64_t>(b + size - 8);
    for (size_t at = 0; at + 8 < size; at += 8) bits |= wordAt<uint64_t>(a + at) ^ wordAt<uint64_t>(b + at);
    return bits;
}

} // namespace kiln

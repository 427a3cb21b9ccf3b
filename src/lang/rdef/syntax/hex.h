#pragma once

#include "support/bytes.h"
#include <array>

namespace kiln::rdef {

inline constexpr size_t hexBlockSize = 16;

/// Decodes twice `hexBlockSize` digits. False if there is anything else among them.
/// Most of a real script is icons, so this uses the compiler's vectors.
inline bool decodeHexBlock(const char* digits, char* out) {
    using Bytes = uint8_t __attribute__((vector_size(hexBlockSize)));
    using Pairs = uint16_t __attribute__((vector_size(hexBlockSize)));
    Bytes valid = ~Bytes{};
    const auto decodeHalf = [&](const char* half) {
        Bytes text;
        std::memcpy(&text, half, sizeof text);
        const auto isLetter = bitCast<Bytes>(Bytes((text | 0x20) - 'a') <= 5);
        valid &= isLetter | bitCast<Bytes>(Bytes(text - '0') <= 9);
        const auto pairs = bitCast<Pairs>(Bytes((text & 0x0F) + (isLetter & 9)));
        return bitCast<Bytes>(Pairs(pairs << 4 | pairs >> 8));
    };
    const Bytes first = decodeHalf(digits);
    const Bytes second = decodeHalf(digits + hexBlockSize);
    const Bytes bytes =
        __builtin_shufflevector(first, second, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    std::memcpy(out, &bytes, sizeof bytes);
    const auto halves = bitCast<std::array<uint64_t, 2>>(valid);
    return (halves[0] & halves[1]) == UINT64_MAX;
}

} // namespace kiln::rdef

#pragma once

#include <bit>
#include <cstdint>

namespace kiln::mecl {

/// The games' generator, whose state has 16 bits.
class RandomGenerator {
public:
    /// The games build a long number from two steps. The older ones take the halves after the rotation, and the later
    /// ones before it.
    RandomGenerator(unsigned seed, bool rotatesHalves)
        : state_(static_cast<uint16_t>(seed)), rotatesHalves_(rotatesHalves) {}

    uint16_t next16() {
        constexpr unsigned mask = 0x9630;
        constexpr unsigned offset = 0x6553;
        state_ = std::rotl(static_cast<uint16_t>((state_ ^ mask) - offset), rotation);
        return state_;
    }
    uint32_t next32() {
        const uint32_t high = nextHalf();
        return high << 16 | nextHalf();
    }
    /// Returns a number from 0 to 1.
    float unit() { return static_cast<float>(next32()) * 0x1p-32F; }
    /// Returns a number from -1 to 1.
    float signedUnit() { return static_cast<float>(next32()) * 0x1p-31F - 1; }

private:
    static constexpr int rotation = 2;

    uint16_t nextHalf() { return rotatesHalves_ ? next16() : std::rotr(next16(), rotation); }

    uint16_t state_;
    bool rotatesHalves_;
};

} // namespace kiln::mecl

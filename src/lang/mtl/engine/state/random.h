#pragma once

#include "support/arithmetic.h"

#include <algorithm>
#include <optional>
#include <tuple>

namespace kiln::mtl::engine {

/// The engine's one generator of random numbers: the minimal standard generator of Park and Miller.
class RandomGenerator {
public:
    /// The Random trigger has this many values.
    static constexpr int32_t range = 1000;

    explicit RandomGenerator(uint32_t seed = 1) : state_(static_cast<int32_t>(seed % (uint32_t{modulus} + 1))) {}

    /// Both ends are included, and either may be the greater.
    int32_t between(int32_t first, int32_t second) {
        const int64_t least = std::min(first, second);
        const int64_t choices = int64_t{std::max(first, second)} - least + 1;
        if (fixed_) return static_cast<int32_t>(least + choices * *fixed_ / range);
        if (choices > modulus) return static_cast<int32_t>(least + next() * (choices - 1) / modulus);
        return static_cast<int32_t>(least + next() / (modulus / choices + 1));
    }

    /// Returns a number within `reach` of 0. While draws are fixed, that is 0 itself.
    float around(float reach) {
        return fixed_ ? 0 : -reach + static_cast<float>(next()) * (reach + reach) / static_cast<float>(modulus);
    }

    /// Returns a number from 0 to a little under `most` + 1.
    float upTo(float most) {
        if (fixed_) return (most + 1) * static_cast<float>(*fixed_) / range;
        return static_cast<float>(next()) / (static_cast<float>(modulus) / (most + 1) + 1);
    }

    /// From now on Random is this value, and every other draw takes the same share of its range.
    void fixAt(int32_t value) { fixed_ = value; }
    std::optional<int32_t> fixedValue() const { return fixed_; }
    int32_t state() const { return state_; }

    auto fields() const { return std::tie(state_, fixed_); }

private:
    static constexpr int32_t modulus = INT32_MAX;

    int64_t next() {
        constexpr int64_t multiplier = 16807;
        state_ = static_cast<int32_t>(state_ * multiplier % modulus);
        if (state_ == 0) state_ = modulus - 1;
        return state_;
    }

    int32_t state_;
    std::optional<int32_t> fixed_;
};

} // namespace kiln::mtl::engine

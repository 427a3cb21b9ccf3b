#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <tuple>

namespace kiln::mtl::engine {

/// A match's random numbers. They are the same for one seed on every machine.
class RandomGenerator {
public:
    /// The Random trigger has this many values.
    static constexpr int32_t range = 1000;

    RandomGenerator() : RandomGenerator(1) {}
    explicit RandomGenerator(uint32_t seed) : seed_(seed), engine_(seed) {}

    /// Both ends are included.
    int32_t between(int32_t least, int32_t most) {
        const int64_t choices = int64_t{most} - least + 1;
        if (fixed_) return static_cast<int32_t>(least + choices * *fixed_ / range);
        ++drawCount_;
        const double share = static_cast<double>(engine_()) / (double{UINT32_MAX} + 1);
        return static_cast<int32_t>(least + static_cast<int64_t>(static_cast<double>(choices) * share));
    }

    /// From now on Random is this value, and every other draw takes the same share of its range.
    void fixAt(int32_t value) { fixed_ = value; }

    /// The seed and the count decide the engine's state, which is much larger.
    auto fields() const { return std::tie(seed_, drawCount_, fixed_); }

private:
    uint32_t seed_;
    uint64_t drawCount_ = 0;
    std::optional<int32_t> fixed_;
    std::mt19937 engine_;
};

} // namespace kiln::mtl::engine

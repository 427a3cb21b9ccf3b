#pragma once

#include <cstddef>
#include <string_view>

namespace kiln {

/// A bound far above real use, past which kiln refuses instead of hanging or exhausting memory.
struct Limit {
    std::string_view name;
    size_t most;
    std::string_view unit;
};

/// docs/limits.md states each of these.
namespace limits {

inline constexpr Limit inputSize{"input size", size_t{256} << 20, "bytes"};
inline constexpr Limit outputSize{"output size", size_t{256} << 20, "bytes"};
inline constexpr Limit nesting{"nesting", 256, "levels"};
inline constexpr Limit expressionDepth{"expression depth", 2000, "operators"};
inline constexpr Limit includeDepth{"include depth", 64, "files"};
inline constexpr Limit includeCount{"include count", 10'000, "includes"};
inline constexpr Limit expansionSteps{"expansion", 8'000'000, "steps"};
inline constexpr Limit expandedText{"expanded text", size_t{64} << 20, "bytes"};
inline constexpr Limit frames{"frame count", 1'000'000, "frames"};
inline constexpr Limit simulation{"simulation", 20'000'000, "steps in one frame"};
inline constexpr Limit traceEvents{"trace length", 2'000'000, "events"};
inline constexpr Limit pictureSize{"picture size", size_t{16} << 20, "pixels"};
inline constexpr Limit drawing{"drawing", 60'000'000, "steps"};
/// With more edges than this, the rasteriser's sums could overflow.
inline constexpr Limit shapeDensity{"shape density", 16'000, "edges in one row of pixels"};
inline constexpr Limit animationSize{"animation size", 400'000'000, "pixels in all frames"};
inline constexpr Limit animationWork{"animation drawing", 400'000'000, "steps"};
inline constexpr Limit errors{"error count", 100, "errors"};
inline constexpr Limit warnings{"warning count", 1000, "warnings"};

} // namespace limits
} // namespace kiln

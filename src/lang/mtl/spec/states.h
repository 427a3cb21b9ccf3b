#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace kiln::mtl {

/// MUGEN allows this many controllers in one state.
inline constexpr size_t maxControllers = 512;
/// Ikemen's own states that run each tick, before and after the others. The second is written `+1`.
inline constexpr int32_t firstOfTurn = -4;
inline constexpr int32_t lastOfTurn = -10;

struct CommonState {
    std::string_view name;
    int32_t number;
};

std::span<const CommonState> commonStates();
const CommonState* findCommonState(std::string_view name);

} // namespace kiln::mtl

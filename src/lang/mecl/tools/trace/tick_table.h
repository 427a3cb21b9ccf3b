#pragma once

#include "lang/mecl/sim/field/field.h"

/// The table of `kiln run --format ticks`.
namespace kiln::mecl {

inline constexpr std::string_view tickColumns = "tick\twho\tx\ty\tangle\tspeed\tradius\tlength\tkind\tsource\n";

void appendTickRows(const Field& field, int tick, std::string& table);

} // namespace kiln::mecl

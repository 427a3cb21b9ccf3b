#pragma once

#include "lang/mtl/engine/mechanics/match.h"

/// `--format ticks` prints this table.
namespace kiln::mtl::engine {

inline constexpr std::string_view tickColumns = "tick\twho\tstate\ttime\tanim\telem\tstatetype\tmovetype\tctrl\tfacing"
                                                "\tx\ty\tvelx\tvely\tlife\tpower\thitpause\tvars"
                                                "\tround\troundstate\ttimer\twins\tzoom\tframes\tseed\n";

/// Appends the rows of the tick that has just ended. `prefixes` are those of the setup's effects.
void appendTickRows(const Match& match, std::span<const std::string> prefixes, std::string& table);

} // namespace kiln::mtl::engine

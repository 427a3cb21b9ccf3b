#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace kiln::test {

/// Runs integer CNS from state 0, and lists the value of each LifeSet. It shares no code with the compiler.
std::vector<int32_t> runCns(const std::string& text, int ticks);

} // namespace kiln::test

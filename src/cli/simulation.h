#pragma once

#include "cli/command.h"
#include "kiln/options.h"

/// The options that `run` and `preview` share.
namespace kiln::cli {

inline constexpr Option seedOption{"seed", 0, "N", "the start of the random numbers (default 1)"};
inline constexpr Option setOption{"set", 0, "NAME=VALUE", "a value that the game would supply"};
inline constexpr Option difficultyOption{"difficulty", 0, "LEVEL", "mecl: easy, normal (default), hard or lunatic",
                                         "easy normal hard lunatic"};
inline constexpr Option subOption{"sub", 0, "NAME", "mecl: the sub to start in (default: main)"};

Options simulationOptions(const Arguments& arguments, int frames);

} // namespace kiln::cli

#pragma once

#include "cli/command.h"
#include "kiln/options.h"

/// The options that `run` and `preview` share.
namespace kiln::cli {

inline constexpr Option difficultyOption{"difficulty", 0, "LEVEL", "mecl: easy, normal (default), hard or lunatic",
                                         "easy normal hard lunatic"};
inline constexpr Option subOption{"sub", 0, "NAME", "mecl: the sub to start in (default: main)"};

Options simulationOptions(const Arguments& arguments, int frames);
/// Warns of each given option whose help starts with the name of another language than the input's.
void warnOfForeignOptions(const Arguments& arguments, const Command& command, std::string_view language);

} // namespace kiln::cli

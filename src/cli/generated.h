#pragma once

#include "cli/command.h"
#include "kiln/kiln.h"

/// Help, manual pages and shell completions, from the tables that the command line itself is read with.
namespace kiln::cli {

std::string overviewHelp();
std::string commandHelp(const Command& command);

/// The manual pages are written in roff.
std::string overviewPage();
std::string commandPage(const Command& command);

std::string bashCompletion();
std::string zshCompletion();
std::string fishCompletion();

} // namespace kiln::cli

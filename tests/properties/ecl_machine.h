#pragma once

#include <string>
#include <vector>

namespace kiln::test {

/// Runs `main` and lists the calls that it makes to the game, as in `option 3`. A fault ends the list: an
/// unbalanced stack, an unset local, or an opcode of the MUA engine.
std::vector<std::string> runEcl(const std::string& bytes, int difficulty);

} // namespace kiln::test

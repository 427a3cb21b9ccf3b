#pragma once

#include "compilation/session.h"

namespace kiln::mnu {

/// The game's own strings, such as `swos.aMinus`. The port has them in its disassembly of the game, `swos.asm`.
class GameStrings {
public:
    explicit GameStrings(Session& session) : session_(session) {}

    /// Gives nothing unless the disassembly lies in an include folder, and defines this string.
    std::optional<std::string> find(std::string_view name);

private:
    Session& session_;
    /// The file is large, so it is read only when a menu needs it.
    std::optional<std::string> disassembly_;
};

} // namespace kiln::mnu

#pragma once

#include "lang/mtl/engine/setup/commands.h"

namespace kiln::mtl::engine {

/// A short sequence of keys that a player could press to start a move.
struct Input {
    /// These keys are held, tick by tick.
    std::vector<Keys> ticks;
    /// The text looks like `D DF F x`, with `[B]` for a charge.
    std::string text;
    /// It was made for the command with this index, if for any.
    std::optional<size_t> command = {};
};

/// Returns each command that a hand can enter in time, and the buttons with each direction. The simplest come first.
std::vector<Input> inputsOf(const Commands& commands);

/// Returns, by their indexes, whether the commands are true in the input's last tick.
std::vector<bool> commandsAfter(const Input& input, const Commands& commands);

} // namespace kiln::mtl::engine

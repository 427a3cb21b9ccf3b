#pragma once

#include "lang/mtl/engine/setup/character.h"

#include <set>

/// These functions find the keys that a player could press to start a character's moves.
namespace kiln::mtl::engine {

/// An input is one way to enter a command.
struct Input {
    /// This is an index into the character's command names.
    size_t command;
    /// These keys are held, tick by tick.
    std::vector<Keys> ticks;
    /// The text looks like `D DF F x`, with `[B]` for a charge.
    std::string text;
    /// It is buttons alone, so that it goes with any direction.
    bool isSimple;
};

/// Those that a hand can enter in time, the shortest first.
std::vector<Input> inputsOf(const Commands& commands);

/// Maps each state that state -1 enters on a command to the commands that lead there.
std::map<int32_t, std::set<size_t>> commandedStates(const CharacterCode& character);

std::string textOf(Keys keys);

} // namespace kiln::mtl::engine

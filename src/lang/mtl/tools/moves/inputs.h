#pragma once

#include "lang/mtl/engine/setup/character.h"

#include <set>

/// What a player could enter to start a character's moves.
namespace kiln::mtl::engine {

/// One way to enter a command.
struct Input {
    /// Into the character's names.
    size_t command;
    /// What is held in each tick.
    std::vector<Keys> ticks;
    /// As in `D DF F x`, with `[B]` for a charge.
    std::string text;
    /// It is buttons alone, so that it goes with any direction.
    bool isSimple;
};

/// Those that a hand can enter in time, the shortest first.
std::vector<Input> inputsOf(const Commands& commands);

/// By each state that state -1 changes to on a command: the commands that lead there.
std::map<int32_t, std::set<size_t>> commandedStates(const CharacterCode& character);

std::string textOf(Keys keys);

} // namespace kiln::mtl::engine

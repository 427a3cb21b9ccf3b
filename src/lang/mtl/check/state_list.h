#pragma once

#include "lang/mtl/check/declarations.h"

/// These functions merge the states of a character's files.
namespace kiln::mtl {

/// Reads the number of a Statedef in CNS or ZSS as the engine does. Returns nothing for a constant that is not known.
std::optional<int32_t> plainStateNumber(Program& program, const Section& head);

/// Of two states with one number or name, the first counts, unless Ikemen runs both.
void addState(Program& program, State state, StateUse use);

/// Adds the states and functions of a ZSS file.
void addScript(Program& program, const zss::Script& script, StateUse use);

/// Notes the names that an MTL file takes for its own, and that would otherwise be Ikemen's.
void noteOwnNames(Program& program, std::span<const Section> sections);

} // namespace kiln::mtl

#pragma once

#include "lang/language.h"
#include "lang/mtl/engine/load/debug_data.h"
#include "lang/mtl/engine/load/load_options.h"
#include "lang/mtl/engine/setup/character.h"

/// The bridge from the compiler to the engine.
namespace kiln::mtl::engine {

struct LoadedCharacter {
    std::unique_ptr<CharacterCode> character = std::make_unique<CharacterCode>();
    DebugData debug;
    /// The path of its `.def`, if it has one.
    std::string definition;
    /// These are the character's own states, in the order of its files.
    std::vector<int32_t> ownStates;
    /// These are the definitions of the files of effects that it and its game bring.
    std::vector<std::string> effects;
};

/// Compiles a `.def`, or loose files of states. Abandons after an error.
LoadedCharacter loadCharacter(Session& session, Inputs inputs, const LoadOptions& options);
/// The dummy has the common states, and one punch on the buttons d and w. With w, the punch knocks down.
LoadedCharacter loadDummy(Session& session, LoadOptions options);

} // namespace kiln::mtl::engine

#pragma once

#include "lang/language.h"
#include "lang/mtl/engine/load/debug_data.h"
#include "lang/mtl/engine/load/expression_reader.h"

/// The bridge from the compiler to the engine.
namespace kiln::mtl::play {

struct LoadedCharacter {
    std::unique_ptr<Character> character = std::make_unique<Character>();
    DebugData debug;
    /// The path of its `.def`, if it has one.
    std::string definition;
    /// Its own states, in the order of its files.
    std::vector<int32_t> ownStates;
};

/// Compiles a `.def`, or loose files of states. Abandons after an error.
LoadedCharacter loadCharacter(Session& session, Inputs inputs, const Circumstances& circumstances);
/// One who has only the common states.
LoadedCharacter loadDummy(Session& session, const Circumstances& circumstances);

} // namespace kiln::mtl::play

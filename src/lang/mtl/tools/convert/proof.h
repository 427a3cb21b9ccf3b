#pragma once

#include "lang/language.h"

namespace kiln::mtl::engine {

struct Verdict {
    /// If both play alike, this says what was compared.
    std::string summary = {};
    std::optional<Diagnostic> difference = {};
    /// Just before the difference, these states took part in a change of state in a hit pause.
    std::set<int32_t> hitPauseStates = {};
};

/// Plays the original and the converted character through the same matches.
/// Abandons if either cannot be loaded.
Verdict proveConversion(Session& session, const FileSystem& files, Inputs original, Inputs converted, Options options);

} // namespace kiln::mtl::engine

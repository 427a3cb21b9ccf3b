#pragma once

#include "kiln/convert.h"
#include "lang/language.h"

namespace kiln::mtl {

/// Writes a character, or one file of states, into the session's output folder, and proves that it plays alike.
void convert(Session& session, const std::string& input, StateLanguage language);
/// Returns a file of states in another language, without the proof.
std::string translateFile(Session& session, const std::string& input, StateLanguage language);

} // namespace kiln::mtl

#pragma once

#include "compilation/session.h"
#include "lang/mtl/syntax/sections.h"

namespace kiln::mtl {

/// MDK, which makes MTL from Python, notes in each section where it came from. Those keys are taken out, and an error
/// in the section names that place.
void takeLocationKeys(Session& session, std::string_view text, IniFile& file);

} // namespace kiln::mtl

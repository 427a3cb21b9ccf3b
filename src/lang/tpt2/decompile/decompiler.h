#pragma once

#include "lang/language.h"

namespace kiln::tpt2 {

/// Turns codes and backups into a folder of source files.
void importCodes(Session& session, Inputs inputs);

} // namespace kiln::tpt2

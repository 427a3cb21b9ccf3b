#pragma once

#include "lang/language.h"
#include "lang/tpt2/format/bundle.h"

namespace kiln::tpt2 {

/// Turns codes and backups into a folder of source files.
void importCodes(Session& session, Inputs inputs);
/// What that would write for a backup, with paths from the folder.
std::vector<Artifact> filesOfBackup(Session& session, const Bundle& backup);

} // namespace kiln::tpt2

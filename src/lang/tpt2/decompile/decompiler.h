#pragma once

#include "lang/language.h"
#include "lang/tpt2/format/bundle.h"

namespace kiln::tpt2 {

/// Turns codes and backups into a folder of source files.
void importCodes(Session& session, Inputs inputs);
/// What that would write, with paths from the folder.
std::vector<Artifact> filesOf(Session& session, const Bundle& bundle, bool isForFolder = true);
/// Writes those files as a build's result: into a folder, or one after the other.
void emitSources(Session& session, const Bundle& bundle, const std::string& output, bool asFolder);

} // namespace kiln::tpt2

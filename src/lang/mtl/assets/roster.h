#pragma once

#include "compilation/session.h"

namespace kiln::mtl {

/// The `.def` of each character that a game's `select.def` lists, and that is there.
std::vector<std::string> charactersListedIn(const FileSystem& files, const std::string& path);

/// Warns of the characters, stages and music that are not there, and checks the stages that are.
void checkRoster(Session& session, const std::string& path);

/// One line on how a character's check has gone.
std::string verdictOn(const std::vector<Diagnostic>& diagnostics);

} // namespace kiln::mtl

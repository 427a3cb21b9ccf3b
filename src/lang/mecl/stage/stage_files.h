#pragma once

#include "lang/mecl/games/tables.h"
#include "source/file_finder.h"

/// The scripts that the game loads together: a stage's own, and those that it names with `#ecli`.
namespace kiln::mecl {

bool isCompiledPath(std::string_view path);

/// The file for a name such as `st01bs.ecl`, in `folder` or an include folder: its source, or else the compiled file,
/// unless that is preferred.
std::optional<std::string> findScript(FileFinder& finder, const Options& options, const std::string& folder,
                                      const std::string& name, bool prefersCompiled);

/// The game loads a boss's file, such as st01bs.ecl, through its stage's, whose name is a beginning of its own. These
/// are the names that it could have, the longest first.
std::vector<std::string> stageNamesFor(std::string_view path);

/// Calls `visit` for each other script of the stage that this file belongs to. Nothing about them is reported. False if
/// the stage names one that is missing or has an error.
bool forEachSibling(const Session& session, const Game& game, const std::string& path,
                    std::span<const std::string> namedByIt, const std::function<void(const EclFile&)>& visit);

} // namespace kiln::mecl

#pragma once

#include "lang/mecl/games/tables.h"
#include "source/file_finder.h"

/// The scripts that the game loads together: a stage's own, and those that it names with `#ecli`.
namespace kiln::mecl {

bool isCompiledPath(std::string_view path);

/// Runs `work` on a file in a session of its own, so that nothing is reported. Returns false if it fails.
bool quietly(const Session& asking, const Game& game, const std::string& path, Purpose purpose,
             const std::function<void(Session&, Tables&)>& work);

/// Returns the name of the ANM file that an enemy script means by a number, given the files that its stage lists.
std::optional<std::string> anmNameOf(const Game& game, std::span<const std::string> listed, int32_t number);

/// The file for a name such as `st01bs.ecl` or `enemy.anm`, in `folder` or an include folder: its source, or else the
/// compiled file, unless that is preferred.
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

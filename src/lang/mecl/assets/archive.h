#pragma once

#include "compilation/session.h"
#include "lang/mecl/games/games.h"
#include "support/paths.h"

namespace kiln::mecl {

struct ArchivedFile {
    /// This is a plain file name, in UTF-8.
    std::string name;
    size_t size;
    std::string bytes = {};
};

inline bool isArchivePath(std::string_view path) { return extensionOf(path) == ".dat"; }

/// Returns the files of a game's archive that the options pick. It leaves out their bytes unless it `unpacks`.
std::vector<ArchivedFile> readArchive(Session& session, const Game& game, const std::string& path, bool unpacks);

} // namespace kiln::mecl

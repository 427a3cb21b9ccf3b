#pragma once

#include "lang/mecl/games/tables.h"

namespace kiln::mecl {

/// Describes a file that several games fit equally well, when no game is named.
struct GameAmbiguity {
    /// The list is empty if there is no doubt.
    std::vector<std::string> games = {};
    /// The file's instructions, bullet shapes and hooks mean the same in all of them.
    bool isHarmless = true;
};

struct Script {
    EclFile file;
    GameAmbiguity ambiguity = {};
};

/// Returns the game that a name such as `th13_mod` or `th17.dat` begins with, or null.
const Game* gameInName(std::string_view name);
/// Returns the game of the nearest folder above a file whose name has one, or null.
const Game* gameOfFolders(const std::string& path);

/// One that kiln has just built for the game of `tables`.
EclFile readOwnScript(const Tables& tables, std::string_view bytes);

/// Reads a compiled file and gives its instructions their meanings, in the game that `tables` names or else in the one
/// that a folder above the file is named for, or else in one that the file fits. Refuses a file that is of another game
/// than the named one. `bytes` must outlive the result.
Script readScript(Session& session, Tables& tables, std::string_view bytes, Span file);

} // namespace kiln::mecl

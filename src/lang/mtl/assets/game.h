#pragma once

#include "compilation/session.h"
#include "source/file_finder.h"

namespace kiln::mtl {

/// The installed game that a character lies in. All is empty if it lies in none.
struct Game {
    std::optional<std::string> folder;
    std::optional<std::string> motifFolder;
    bool isIkemens = false;
    /// These are its `save/config.ini` and its lifebar's `fight.def`.
    std::optional<std::string> settings;
    std::optional<std::string> fightScreen;
    /// This is the width of its motif's `localcoord`.
    int32_t motifWidth = 320;
    /// The files that Ikemen adds to every character.
    std::vector<std::string> states;
    std::vector<std::string> commands;
    std::vector<std::string> constants;
    std::vector<std::string> animations;
    /// These are the definitions of its further files of effects.
    std::vector<std::string> effects;
    /// These are the prefixes of the game's further files of effects.
    std::vector<std::string> prefixes{"go"};

    /// The size of such a prefix, alone or before a number as in `GO5300`, or 0.
    size_t prefixIn(std::string_view word) const;
    void addEffects(Session& session, const std::string& definition);
    /// Looks in the game's own folder, then in its motif's, and then in `data`.
    std::optional<std::string> find(FileFinder& finder, std::string_view name) const;
    /// Looks beside one of the game's files first.
    std::optional<std::string> findBeside(FileFinder& finder, const std::string& file, std::string_view name) const;
};

std::optional<std::string> gameFolderAround(FileFinder& finder, const std::string& folder);
/// Returns the folders in which the files that a stage names are looked for.
std::vector<std::string> foldersOfStage(Session& session, FileFinder& finder, const std::string& stage);
/// The game is the one that the options name, or else the one that `folder` lies in.
Game findGame(Session& session, FileFinder& finder, const std::string& folder);

} // namespace kiln::mtl

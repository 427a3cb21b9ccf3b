#pragma once

#include "compilation/session.h"
#include "source/file_finder.h"

namespace kiln::mtl {

/// The installed game that a character lies in. All is empty if it lies in none.
struct Game {
    std::optional<std::string> folder;
    bool isIkemens = false;
    /// It keeps its settings in `config.ini`, as the builds from 2025 on do.
    bool isLaterBuild = false;
    /// The files that Ikemen adds to every character.
    std::vector<std::string> states;
    std::vector<std::string> commands;
    std::vector<std::string> constants;
    std::vector<std::string> animations;
    /// These are the prefixes of the game's further files of effects.
    std::vector<std::string> prefixes{"go"};

    /// The size of such a prefix, alone or before a number as in `GO5300`, or 0.
    size_t prefixIn(std::string_view word) const;
    void addPrefixOf(Session& session, const std::string& effectsFile);
    /// Looks in the game's own folder, and then in `data`.
    std::optional<std::string> find(FileFinder& finder, std::string_view name) const;
};

std::optional<std::string> gameFolderAround(FileFinder& finder, const std::string& folder);
Game findGame(Session& session, FileFinder& finder, const std::string& folder);

} // namespace kiln::mtl

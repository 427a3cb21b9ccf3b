#pragma once

#include "kiln/kiln.h"

namespace kiln {

/// Replaces whole lines of a file, which count from 0.
struct LineEdit {
    std::string path;
    size_t firstLine;
    size_t endLine;
    std::string text;
    bool createsFile = false;
};

struct Refactoring {
    std::string title;
    std::vector<LineEdit> edits;
    /// Why there are no edits, if the change cannot be made.
    std::string refusal = {};
};

/// The Perfect Tower II starts a script by its name, so renaming one changes the others too.
struct ScriptRenaming {
    /// The script's file.
    std::string path;
    /// The script's new name in the game. If it has no package, the script keeps its own.
    std::optional<std::string> name;
    /// The file's new name, without its extension. A script that is named as its file follows it.
    std::optional<std::string> fileName;
};

struct NamedScript {
    std::string path;
    /// The script's name in the game.
    std::string name;
};

/// The script that a line of `path` names, by `:name` or in a call such as `execute`. Lines count from 0.
std::optional<NamedScript> scriptNamedAt(const std::string& path, size_t line, const FileSystem& files,
                                         const Options& options);

/// Gives the edits to the scripts in these folders, to be made before the file is renamed. It refuses if a call could
/// not follow.
Refactoring renameScript(const ScriptRenaming& renaming, const std::vector<std::string>& folders,
                         const FileSystem& files, const Options& options);

} // namespace kiln

#pragma once

#include "compilation/session.h"

namespace kiln::tpt2 {

/// A name in some lines of a file, which count from 0.
struct NameMention {
    std::string name;
    std::string path;
    size_t firstLine = 0;
    size_t endLine = 0;
};

/// How one script names itself and the others.
struct ScriptNames {
    std::string path;
    std::string fileName;
    /// The name in the game. Its path is empty unless the script has a `:name`.
    NameMention own;
    /// The names in `execute`, `executesync` and `stop`.
    std::vector<NameMention> calls;
    /// Each has the path of the imported file as its name.
    std::vector<NameMention> imports;
};

/// Compiles the scripts of these folders. Their errors are passed over, so that a draft does not stop a rename.
std::vector<ScriptNames> scriptNamesIn(const FileSystem& files, const Options& options,
                                       const std::vector<std::string>& folders);

/// The package of a script's name with its colon, or nothing.
inline std::string_view packageOf(std::string_view name) { return name.substr(0, name.find(':') + 1); }
/// The script that a call starts, or null. A bare name means a script of the caller's folder, first in its package.
const ScriptNames* calleeOf(std::span<const ScriptNames> scripts, const ScriptNames& caller, const std::string& name);

} // namespace kiln::tpt2

#pragma once

#include "kiln/diagnostic.h"
#include "kiln/files.h"
#include "kiln/options.h"
#include "kiln/trace.h"

#include <string>
#include <string_view>
#include <vector>

/// Nothing here prints, exits, throws on bad input or keeps state, and calls may run on several threads at once.
namespace kiln {

struct Result {
    /// What to write, as for `writeFiles`. Empty after an error.
    std::vector<Artifact> artifacts;
    std::vector<Diagnostic> diagnostics;
    /// Every file that was read.
    std::vector<std::string> dependencies;
    /// What the source asked to have printed while it compiled.
    std::string printed;
    /// The trace of a `run`. After a fault it holds what happened until then.
    Trace trace;
    /// What there is to choose from. Of `preview`: menus, icons or subs. Of `decompile`: the games that a file fits,
    /// or the workspaces of a backup.
    std::vector<std::string> subjects;
    /// What only this language can tell of the result, as the text of a JSON object, or empty. The language server
    /// passes its members on to its client.
    std::string details;
    /// The language that the input of a `run` or a `preview` turned out to have.
    std::string language = {};
    /// Whether `-` was read, which is not among the dependencies.
    bool readStandardInput = false;
    /// A few words on the input, for a list of many. Most have none.
    std::string summary = {};

    bool ok() const;
};

/// One thing to build: a file, or a folder that is built as a whole.
struct Unit {
    std::string language;
    std::string input;
    /// The default path of the unit's result.
    std::string output;
    /// Whether the result is a folder of files, as a character's is.
    bool makesFolder = false;
};

std::string_view version();
std::vector<std::string_view> languageNames();

/// The units that a file or folder holds. With no `language`, each file's extension decides.
std::vector<Unit> findUnits(const std::string& path, const FileSystem& files, std::string_view language = {});

/// Compiles the inputs into one result. With an empty `language`, the first input's extension decides.
Result compile(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
               const Options& options = {});

/// Turns compiled files back into source. With an empty `language`, the first input's contents decide.
Result decompile(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                 const Options& options = {});

/// Compiles the inputs, if they are sources, and executes the result as `Options::run` says.
Result run(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
           const Options& options = {});

/// Draws a menu, a file's icons, a bullet pattern or a character, from source or compiled. The one artifact is a PNG.
Result preview(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
               const Options& options = {});

/// The one artifact is the input's new text, in its old encoding. There is none if nothing would change.
Result format(std::string_view language, const std::string& input, const FileSystem& files,
              const Options& options = {});

/// A file itself, or the sources under a folder that `format` is for.
std::vector<std::string> findFormattable(const std::string& path, const FileSystem& files,
                                         std::string_view language = {});

} // namespace kiln

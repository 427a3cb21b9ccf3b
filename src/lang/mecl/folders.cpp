#include "lang/mecl/folders.h"

#include "lang/mecl/ide/editing.h"
#include "source/encoding.h"
#include "source/file_finder.h"
#include "support/paths.h"

namespace kiln::mecl {
namespace {

void addSourcesUnder(const FileSystem& files, const std::string& folder, std::vector<std::string>& paths) {
    for (const FolderEntry& entry : files.list(folder)) {
        if (entry.name.starts_with('.')) continue;
        if (entry.kind == FileKind::folder) addSourcesUnder(files, joinPath(folder, entry.name), paths);
        if (entry.kind == FileKind::file && isOneOf(extensionOf(entry.name), {".mecl", ".tecl"}))
            paths.push_back(joinPath(folder, entry.name));
    }
}

void addIncludedBy(const FileSystem& files, const std::string& path, FileFinder& finder,
                   std::set<std::string>& included) {
    std::string error;
    const std::string text = decodeSource(files.read(path, error).value_or(""));
    if (text.find("#include") == std::string::npos) return;
    const std::vector<Lexeme> lexemes = scanLexemes(text, theclEditing.rules);
    for (size_t index = 2; index < lexemes.size(); ++index) {
        if (!lexemes[index - 2].is("#") || !lexemes[index - 1].is("include")) continue;
        const std::optional<std::string> found = finder.find(folderOf(path), unquoted(lexemes[index].text));
        // One that includes itself is still a script, whose fault is to be reported.
        if (found && normalPath(*found) != normalPath(path)) included.insert(normalPath(*found));
    }
}

} // namespace

std::vector<Unit> scriptsIn(const FileSystem& files, const std::string& folder, const std::vector<FolderEntry>& entries,
                            bool) {
    if (!anyOf(entries, [](const FolderEntry& entry) {
            return entry.kind == FileKind::file && extensionOf(entry.name) == ".tecl";
        }))
        return {};
    std::vector<std::string> paths;
    addSourcesUnder(files, folder, paths);
    FileFinder finder(files);
    std::set<std::string> included;
    for (const std::string& path : paths)
        if (extensionOf(path) == ".tecl") addIncludedBy(files, path, finder, included);
    std::vector<Unit> units;
    for (const std::string& path : paths)
        if (!included.contains(normalPath(path))) units.push_back({"mecl", path, withExtension(path, ".ecl")});
    return units;
}

} // namespace kiln::mecl

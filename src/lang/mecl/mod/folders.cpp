#include "lang/mecl/mod/folders.h"

#include "lang/mecl/ide/editing.h"
#include "lang/mecl/mod/files.h"
#include "source/encoding.h"
#include "source/file_finder.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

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

std::vector<std::string> filesUnder(const FileSystem& files, const std::string& folder) {
    std::vector<std::string> paths;
    for (const FolderEntry& entry : files.list(folder)) {
        if (entry.name.starts_with('.')) continue;
        const std::string path = joinPath(folder, entry.name);
        const std::vector<std::string> below =
            entry.kind == FileKind::folder ? filesUnder(files, path) : std::vector{path};
        paths.insert(paths.end(), below.begin(), below.end());
    }
    return paths;
}

std::vector<std::string> sourcesAmong(const FileSystem& files, std::vector<std::string> paths) {
    FileFinder finder(files);
    std::set<std::string> included;
    for (const std::string& path : paths)
        if (extensionOf(path) == ".tecl") addIncludedBy(files, path, finder, included);
    std::erase_if(paths,
                  [&](const std::string& path) { return !isSourcePath(path) || included.contains(normalPath(path)); });
    return paths;
}

Unit unitOf(const std::string& input) {
    if (isPatchPath(input)) return {"mecl", input, joinPath(folderOf(input), "out"), true};
    return {"mecl", input, withExtension(input, compiledExtensionOf(input))};
}

std::vector<Unit> scriptsIn(const FileSystem& files, const std::string& folder, const std::vector<FolderEntry>& entries,
                            bool) {
    std::vector<Unit> units;
    if (anyOf(entries, [](const FolderEntry& entry) {
            return entry.kind == FileKind::file && isSourcePath(entry.name) && extensionOf(entry.name) != ".mecl";
        }))
        for (const std::string& path : sourcesAmong(files, filesUnder(files, folder))) units.push_back(unitOf(path));
    return units;
}

} // namespace kiln::mecl

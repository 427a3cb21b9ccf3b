#include "api/languages.h"
#include "support/paths.h"
#include "support/text.h"

namespace kiln {
namespace {

Unit unitOf(const Language& language, const std::string& input) {
    if (input == "-") return {std::string(language.name), input, input};
    if (language.unitOf) return language.unitOf(input);
    return {std::string(language.name), input, withExtension(input, language.outputExtension)};
}

void search(const FileSystem& files, const std::string& folder, const std::vector<const Language*>& wanted,
            bool isNamed, std::vector<Unit>& units) {
    std::vector<FolderEntry> entries = files.list(folder);
    std::erase_if(entries, [](const FolderEntry& entry) { return entry.name.starts_with('.'); });
    std::vector<const Language*> wantedBelow;
    for (const Language* language : wanted) {
        if (!isNamed && language->resultsLookLikeSources && folder.ends_with(language->folderExtension)) continue;
        const auto projects =
            language->projectsIn ? language->projectsIn(files, folder, entries, isNamed) : std::vector<Unit>();
        units.insert(units.end(), projects.begin(), projects.end());
        if (projects.empty() || !language->projectsOwnSubfolders) wantedBelow.push_back(language);
        if (!projects.empty()) continue;
        const std::string_view extension = split(language->extensions, ' ').front();
        for (const FolderEntry& entry : entries)
            if (entry.kind == FileKind::file && extensionOf(entry.name) == extension)
                units.push_back(unitOf(*language, joinPath(folder, entry.name)));
    }
    for (const FolderEntry& entry : entries)
        if (entry.kind == FileKind::folder) search(files, joinPath(folder, entry.name), wantedBelow, false, units);
}

void addLooseFiles(const FileSystem& files, const std::string& folder, const Language& language,
                   std::vector<Unit>& units) {
    for (const FolderEntry& entry : language.looseExtension.empty() ? std::vector<FolderEntry>() : files.list(folder))
        if (entry.kind == FileKind::file && extensionOf(entry.name) == language.looseExtension &&
            extensionOf(stemOf(entry.name)) != ".out")
            units.push_back(unitOf(language, joinPath(folder, entry.name)));
}

} // namespace

std::vector<Unit> findUnits(const std::string& path, const FileSystem& files, std::string_view language) {
    const Language* chosen = languageNamed(language);
    std::vector<Unit> units;
    if (!chosen && !language.empty()) return units;
    if (files.kind(path) == FileKind::folder) {
        const auto wanted = chosen ? std::vector{chosen} : std::vector(languages.begin(), languages.end());
        search(files, path, wanted, true, units);
        for (const Language* each : wanted)
            if (units.empty()) addLooseFiles(files, path, *each, units);
    } else if (const Language* found = chosen ? chosen : languageOfSource(path)) {
        if (found->unitsListedIn && path != "-") units = found->unitsListedIn(files, path);
        units.insert(units.begin(), unitOf(*found, path));
    } else {
        for (const Language* each : languages)
            if (contains(wordsOf(each->dataExtensions), extensionOf(path))) units.push_back(unitOf(*each, path));
    }
    return units;
}

} // namespace kiln

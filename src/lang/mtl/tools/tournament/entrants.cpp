#include "lang/mtl/tools/tournament/entrants.h"

#include "lang/mtl/assets/definition.h"
#include "lang/mtl/assets/roster.h"
#include "lang/mtl/catalogue.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

/// As in the game, a folder stands for the `.def` that has its name, if it has one.
std::vector<std::string> charactersOfFolder(const FileSystem& files, const std::string& folder) {
    const std::vector<std::string> all = charactersIn(files, folder, files.list(folder), true);
    const auto own = findIf(
        all, [&](const std::string& path) { return equalsIgnoringCase(stemOf(path), fileNameOf(normalPath(folder))); });
    return own == all.end() ? all : std::vector{*own};
}

std::vector<std::string> pathsIn(Session& session, const std::string& input) {
    const FileSystem& files = session.files;
    if (files.kind(input) != FileKind::folder) {
        if (!session.loader.load(input)) throw Abandoned{};
        return kindOfDefinition(files, input) == DefinitionKind::roster ? charactersListedIn(files, input)
                                                                        : std::vector{input};
    }
    const std::string folder =
        files.kind(joinPath(input, "chars")) == FileKind::folder ? joinPath(input, "chars") : input;
    std::vector<std::string> paths = charactersOfFolder(files, folder);
    for (const FolderEntry& entry : files.list(folder))
        if (const std::string inner = joinPath(folder, entry.name); files.kind(inner) == FileKind::folder)
            for (std::string& path : charactersOfFolder(files, inner)) paths.push_back(std::move(path));
    return paths;
}

} // namespace

std::vector<Tournament::Character> entrantsIn(Session& session, Inputs inputs) {
    std::vector<Tournament::Character> entrants;
    std::set<std::string> paths;
    std::multiset<std::string> names;
    for (const std::string& input : inputs)
        for (const std::string& path : pathsIn(session, input))
            if (paths.insert(normalPath(path)).second)
                entrants.push_back({*names.insert(stemOf(path)), normalPath(path)});
    for (Tournament::Character& each : entrants)
        if (names.count(each.name) > 1) each.name = each.path;
    if (entrants.size() < 2)
        session.fail(say::noInput, {},
                     formatted("a tournament needs two characters, and this has {}", entrants.size()));
    return entrants;
}

} // namespace kiln::mtl::engine

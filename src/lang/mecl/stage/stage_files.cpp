#include "lang/mecl/stage/stage_files.h"

#include "lang/mecl/codegen/compiler.h"
#include "lang/mecl/games/fitting.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

/// The result is empty after an error.
std::string compiledBytes(Session& session, Tables& tables, const std::string& path) {
    if (isCompiledPath(path)) return session.loader.readBytes(path).value_or("");
    const std::optional<SourceId> source = session.loader.load(path);
    return source ? compileScript(session, tables, *source) : "";
}

/// Returns false if the script cannot be read.
bool visitScript(const Session& asking, const Game& game, const std::string& path,
                 const std::function<void(const EclFile&)>& visit) {
    Options options = asking.options;
    options.lint = options.checksOnly = false;
    Session session(asking.files, options);
    try {
        Tables tables(session, path);
        tables.choose(game, false);
        const std::string bytes = compiledBytes(session, tables, path);
        visit(readOwnScript(tables, bytes));
        return true;
    } catch (const Abandoned&) {
        return false;
    } catch (const Stopped&) {
        return false;
    } catch (const Malformed&) {
        return false;
    }
}

} // namespace

bool isCompiledPath(std::string_view path) { return extensionOf(path) == ".ecl"; }

std::optional<std::string> findScript(FileFinder& finder, const Options& options, const std::string& folder,
                                      const std::string& name, bool prefersCompiled) {
    std::array candidates{withExtension(name, ".mecl"), withExtension(name, ".tecl"), name};
    if (prefersCompiled) std::rotate(candidates.begin(), candidates.end() - 1, candidates.end());
    std::vector<std::string> folders{folder};
    folders.insert(folders.end(), options.includeFolders.begin(), options.includeFolders.end());
    for (const std::string& each : folders)
        for (const std::string& candidate : candidates)
            if (std::optional<std::string> path = finder.find(each, candidate)) return path;
    return std::nullopt;
}

std::vector<std::string> stageNamesFor(std::string_view path) {
    std::vector<std::string> names;
    for (std::string stem = stemOf(path); stem.size() > 1;) {
        stem.pop_back();
        if (isDigit(stem.back())) names.push_back(stem + ".ecl");
    }
    return names;
}

bool forEachSibling(const Session& session, const Game& game, const std::string& path,
                    std::span<const std::string> namedByIt, const std::function<void(const EclFile&)>& visit) {
    FileFinder finder(session.files, session.options.folderIndex);
    const auto find = [&](const std::string& name) {
        return findScript(finder, session.options, folderOf(path), name, isCompiledPath(path));
    };
    std::deque<std::string> pending(namedByIt.begin(), namedByIt.end());
    const std::vector<std::string> stages = stageNamesFor(path);
    if (const auto stage = findIf(stages, [&](const std::string& name) { return find(name).has_value(); });
        stage != stages.end())
        pending.push_back(*stage);

    // kiln knows what default.ecl holds without reading it.
    std::set<std::string> seen{lowerCased(stemOf(path)), "default"};
    bool isWhole = true;
    for (; !pending.empty(); pending.pop_front()) {
        if (!seen.insert(lowerCased(stemOf(pending.front()))).second) continue;
        const std::optional<std::string> found = find(pending.front());
        const bool isRead = found && visitScript(session, game, *found, [&](const EclFile& file) {
                                pending.insert(pending.end(), file.header.ecli.begin(), file.header.ecli.end());
                                visit(file);
                            });
        isWhole = isWhole && isRead;
    }
    return isWhole;
}

} // namespace kiln::mecl

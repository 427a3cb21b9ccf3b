#include "lang/mecl/stage/stage_files.h"

#include "lang/mecl/assets/assets.h"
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

} // namespace

bool quietly(const Session& asking, const Game& game, const std::string& path, Purpose purpose,
             const std::function<void(Session&, Tables&)>& work) {
    Options options = asking.options;
    options.lint = options.checksOnly = false;
    Session session(asking.files, options, purpose);
    try {
        Tables tables(session, path);
        tables.choose(game, false);
        work(session, tables);
        return true;
    } catch (const Abandoned&) {
        return false;
    } catch (const Stopped&) {
        return false;
    } catch (const Malformed&) {
        return false;
    }
}

bool isCompiledPath(std::string_view path) { return extensionOf(path) == ".ecl"; }

std::optional<std::string> findScript(FileFinder& finder, const Options& options, const std::string& folder,
                                      const std::string& name, bool prefersCompiled) {
    std::vector candidates{withExtension(name, ".mecl"), withExtension(name, ".tecl"), name};
    if (const AssetFormat* format = assetFormatOf(name))
        candidates = {withExtension(name, format->sourceExtension), name};
    if (prefersCompiled) std::rotate(candidates.begin(), candidates.end() - 1, candidates.end());
    std::vector<std::string> folders{folder};
    folders.insert(folders.end(), options.includeFolders.begin(), options.includeFolders.end());
    for (const std::string& each : folders)
        for (const std::string& candidate : candidates)
            if (std::optional<std::string> path = finder.find(each, candidate)) return path;
    return std::nullopt;
}

std::optional<std::string> anmNameOf(const Game& game, std::span<const std::string> listed, int32_t number) {
    const int32_t first = firstListedAnmOf(game);
    if (number == 0) return "bullet.anm";
    if (number == 1 && first > 1) return "effect.anm";
    if (number < first || std::cmp_greater_equal(number - first, listed.size())) return std::nullopt;
    return withExtension(listed[static_cast<size_t>(number - first)], ".anm");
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
        const bool isRead = found && quietly(session, game, *found, Purpose::build, [&](Session& own, Tables& tables) {
                                const std::string bytes = compiledBytes(own, tables, *found);
                                const EclFile file = readOwnScript(tables, bytes);
                                pending.insert(pending.end(), file.header.ecli.begin(), file.header.ecli.end());
                                visit(file);
                            });
        isWhole = isWhole && isRead;
    }
    return isWhole;
}

} // namespace kiln::mecl

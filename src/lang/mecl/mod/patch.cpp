#include "lang/mecl/mod/patch.h"

#include "lang/mecl/assets/archive.h"
#include "lang/mecl/catalogue.h"
#include "lang/mecl/mod/files.h"
#include "lang/mecl/mod/folders.h"
#include "support/deflate.h"
#include "support/searching.h"

#include <nlohmann/json.hpp>

namespace kiln::mecl {
namespace {

using Json = nlohmann::json;

/// thcrap updates a patch by this file, which has the CRC-32 of each of the others.
constexpr std::string_view checksumFileName = "files.js";

std::string textOf(const Json& json) { return json.dump(4, ' ', false, Json::error_handler_t::replace) + '\n'; }

std::string_view nameIn(const std::string& folder, const std::string& path) {
    return std::string_view(path).substr(joinPath(folder, "").size());
}

/// Leaves out what is kiln's own, and what an earlier build has made.
std::vector<std::string> filesOfPatch(const FileSystem& files, const std::string& folder, const std::string& output) {
    const std::string built = joinPath(files.realPath(output), "");
    std::vector<std::string> paths = filesUnder(files, folder);
    std::erase_if(paths, [&](const std::string& path) {
        return isOneOf(nameIn(folder, path), {checksumFileName, "kiln.toml"}) ||
               files.realPath(path).starts_with(built);
    });
    return paths;
}

void copyFile(Session& session, const std::string& path, const std::string& output) {
    std::optional<std::string> bytes = session.loader.readBytes(path);
    if (!bytes) return;
    // Git may change the line endings of a text, and then its checksum would be wrong.
    const bool isJson = isOneOf(extensionOf(path), {".js", ".jdiff"});
    session.produce(output, isJson ? replaceAll(*bytes, "\r\n", "\n") : std::move(*bytes));
}

/// A null tells thcrap to delete a file that it has downloaded before.
void addChecksums(Session& session, const std::string& output) {
    Json checksums = Json::object();
    for (const Artifact& file : session.result.artifacts)
        checksums[std::string(nameIn(output, file.path))] = crc32Of(file.bytes);
    for (const std::string& path : filesUnder(session.files, output))
        if (const std::string name(nameIn(output, path));
            name != checksumFileName && checksums.emplace(name, nullptr).second)
            session.report(say::staleInPatch, {}, path);
    session.produce(joinPath(output, checksumFileName), textOf(checksums));
}

} // namespace

void buildPatch(Session& session, const std::string& input, const std::string& output) {
    const std::string folder = folderOf(input);
    const std::vector<std::string> paths = filesOfPatch(session.files, folder, output);
    if (!anyOf(paths, [&](const std::string& path) { return nameIn(folder, path) == patchFileName; }))
        session.fail(say::cannotRead, {}, input, "it is missing, or lies in the folder of the result");
    // These are not copied: what a source reads, and an old compiled file that lies beside its source.
    std::set<std::string> replaced;
    for (const std::string& source : sourcesAmong(session.files, paths)) {
        const std::string compiled = unitOf(source).output;
        replaced.insert(normalPath(compiled));
        attempt([&] { compileFile(session, source, joinPath(output, nameIn(folder, compiled))); });
    }
    if (!session.wantsResult()) return;
    for (const std::string& path : session.result.dependencies) replaced.insert(normalPath(path));
    for (const std::string& path : paths)
        if (!replaced.contains(normalPath(path))) copyFile(session, path, joinPath(output, nameIn(folder, path)));
    addChecksums(session, output);
}

void startPatch(Session& session, std::span<const std::string> inputs, const std::string& folder) {
    const Game& game = gameOfCompiled(session, inputs[0]);
    std::string id(fileNameOf(session.files.realPath(folder.empty() ? "." : folder)));
    std::replace_if(
        id.begin(), id.end(), [](char c) { return !isNamePart(c) && c != '-'; }, '_');
    session.produce(joinPath(folder, "kiln.toml"),
                    formatted("[options]\ngame = \"{0}\"\n\n[[target]]\nname = \"{1}\"\nlanguage = \"mecl\"\n"
                              "inputs = [\"patch/{2}\"]\noutput = \"out/{1}\"\n",
                              game.name, id, patchFileName));
    // Without base_tsa, thcrap loads no file into any game.
    session.produce(joinPath(folder, formatted("patch/{}", patchFileName)),
                    textOf({{"id", id}, {"title", id}, {"dependencies", Json::array({"nmlgc/base_tsa"})}}));
    const auto add = [&](const std::string& path, std::string bytes) {
        const std::string copy = joinPath(folder, formatted("patch/{}/{}", game.name, fileNameOf(path)));
        if (!hasSourceForm(path)) return session.produce(copy, std::move(bytes));
        attempt([&] {
            decompileFile(session, bytes, path, withExtension(copy, sourceExtensionOf(path, session.options)));
        });
    };
    for (const std::string& input : inputs) {
        if (!isArchivePath(input)) {
            if (std::optional<std::string> bytes = session.loader.readBytes(input)) add(input, std::move(*bytes));
            continue;
        }
        if (session.options.mecl.pickedFiles.empty())
            session.fail(say::missingDeclaration, session.sources.wholeFile(input),
                         "a patch does not hold the whole game, so an archive", "--pick");
        for (ArchivedFile& file : readArchive(session, game, input, true))
            add(joinPath(game.name, file.name), std::move(file.bytes));
    }
}

} // namespace kiln::mecl

#include "lang/mecl/mod/files.h"

#include "lang/mecl/assets/archive.h"
#include "lang/mecl/assets/assets.h"
#include "lang/mecl/catalogue.h"
#include "lang/mecl/codegen/compiler.h"
#include "lang/mecl/decompile/decompiler.h"
#include "lang/mecl/games/fitting.h"
#include "lang/mecl/stage/asset_lints.h"
#include "lang/mecl/stage/stage_files.h"
#include "support/unicode.h"

namespace kiln::mecl {
namespace {

void compileEnemyScript(Session& session, Tables& tables, SourceId source, const std::string& input,
                        const std::string& output) {
    // The other files are read only once a name is missed.
    std::set<std::string, std::less<>> stageSubs;
    std::optional<bool> isStageWhole;
    tables.mayBeInStage = [&](std::string_view name) {
        if (!isStageWhole)
            isStageWhole = forEachSibling(session, tables.game(), input, {}, [&](const EclFile& file) {
                for (const EclSub& sub : file.subs) stageSubs.emplace(sub.name);
            });
        return !*isStageWhole || stageSubs.contains(name);
    };
    if (session.options.mecl.preprocessOnly) return session.produce(output, expandedSource(session, tables, source));
    Origins origins;
    std::string bytes = compileScript(session, tables, source, session.options.lint ? &origins : nullptr);
    try {
        if (session.options.lint && isEclFile(bytes))
            lintAssetUses(session, tables, input, readOwnScript(tables, bytes), origins);
    } catch (const Malformed&) {
        // Raw instructions can make a file that cannot be read back, and then there is nothing to check.
    }
    session.produce(output, std::move(bytes), {isEclFile, false});
}

ResultKind kindOfAsset(const AssetFormat& format, const Game& game) {
    const auto isOfFormat = [&format, &game](std::string_view bytes) {
        try {
            format.check(bytes, game);
            return true;
        } catch (const Malformed&) {
            return false;
        }
    };
    return {isOfFormat, false};
}

} // namespace

bool isSourcePath(std::string_view path) {
    return isOneOf(extensionOf(path), {".mecl", ".tecl"}) || (assetFormatOf(path) && !hasSourceForm(path));
}

bool hasSourceForm(std::string_view path) {
    const AssetFormat* format = assetFormatOf(path);
    return extensionOf(path) == (format ? format->compiledExtension : ".ecl");
}

std::string_view compiledExtensionOf(std::string_view sourcePath) {
    const AssetFormat* format = assetFormatOf(sourcePath);
    return format ? format->compiledExtension : ".ecl";
}

std::string_view sourceExtensionOf(std::string_view compiledPath, const Options& options) {
    if (const AssetFormat* format = assetFormatOf(compiledPath)) return format->sourceExtension;
    return options.mecl.syntax == MeclSyntax::thecl ? ".tecl" : ".mecl";
}

bool isEclFile(std::string_view bytes) { return bytes.starts_with("SCPT\1"); }

void compileFile(Session& session, const std::string& input, const std::string& output) {
    const std::optional<SourceId> source = session.loader.load(input);
    if (!source) return;
    Tables tables(session, input);
    const AssetFormat* format = assetFormatOf(input);
    if (!format) return compileEnemyScript(session, tables, *source, input, output);
    std::string bytes = format->compile(session, tables, *source);
    session.produce(output, std::move(bytes), kindOfAsset(*format, tables.game()));
}

const Game& gameOfCompiled(Session& session, const std::string& path) {
    const Game* game = gameNamed(session.options.mecl.game);
    if (!game && isArchivePath(path)) game = gameInName(fileNameOf(path));
    if (!game) game = gameOfFolders(session.files.realPath(path));
    if (!game) session.fail(say::gameUnknown, session.sources.wholeFile(path));
    return *game;
}

void decompileFile(Session& session, std::string_view bytes, const std::string& input, const std::string& output) {
    const Span span = session.sources.wholeFile(input);
    const AssetFormat* format = assetFormatOf(input);
    if (!format) return session.produce(output, decompileScript(session, bytes, span, output));
    Tables tables(session, input);
    tables.choose(gameOfCompiled(session, input), true);
    try {
        session.produce(output, format->decompile(session, tables, bytes, input, output));
    } catch (const Malformed& error) {
        session.fail(say::corruptFile, span, error.offset, error.problem);
    }
}

void unpackArchive(Session& session, const std::string& path, const std::string& folder) {
    const bool lists = folder == "-";
    std::string list;
    for (ArchivedFile& file : readArchive(session, lists ? defaultGame() : gameOfCompiled(session, path), path, !lists))
        if (lists)
            list += formatted("{:10}  {}\n", file.size, harmless(file.name, ""));
        else
            session.produce(joinPath(folder, file.name), std::move(file.bytes));
    if (lists) session.produce(folder, list);
}

} // namespace kiln::mecl

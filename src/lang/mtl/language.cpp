#include "lang/mtl/language.h"

#include "lang/mtl/assets/definition.h"
#include "lang/mtl/assets/roster.h"
#include "lang/mtl/assets/stage_check.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/check.h"
#include "lang/mtl/check/lints.h"
#include "lang/mtl/emit/character_folder.h"
#include "lang/mtl/emit/writer.h"
#include "lang/mtl/emit/zss_writer.h"
#include "lang/mtl/guide.h"
#include "lang/mtl/ide/editing.h"
#include "lang/mtl/ide/symbols.h"
#include "lang/mtl/preview/preview.h"
#include "lang/mtl/tools/moves/shadowing.h"
#include "lang/mtl/tools/trace/world.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

constexpr std::string_view folderExtension = ".CNS";

Unit unitOf(const std::string& input) {
    const std::string extension = extensionOf(input);
    if (extension == ".def") return {"mtl", input, withExtension(input, folderExtension), true};
    return {"mtl", input,
            withExtension(input, isOneOf(extension, {".cns", ".zss", ".air"}) ? ".out" + extension : ".cns")};
}

/// No character lies beside the file or above it, that its commands and states could come from.
bool standsAlone(FileFinder& finder, const std::string& path) {
    const auto holdsCharacter = [&](const std::string& folder) {
        const std::set<std::string>& extensions = finder.listingOf(folder).extensions;
        return extensions.contains(".def") || extensions.contains(".cmd");
    };
    return path != "-" && !holdsCharacter(folderOf(path)) && !holdsCharacter(joinPath(folderOf(path), ".."));
}

/// On a file system that ignores case, `hero.CNS` is the `hero.cns` that many characters have.
void retarget(const FileSystem& files, Unit& unit, const Options& options) {
    if (options.mtl.emitsZss && !unit.makesFolder && !isScript(unit.input) && unit.output == unitOf(unit.input).output)
        unit.output = withExtension(unit.input, ".zss");
    if (unit.makesFolder && unit.output == unitOf(unit.input).output && files.kind(unit.output) == FileKind::file)
        unit.output = withExtension(unit.output, formatted(".built{}", folderExtension));
}

/// The stages from files to a character that can be written.
LoweredCharacter compileStates(Session& session, const CharacterFiles& files, const Inventories& inventories) {
    LoweredCharacter lowered = lower(session, checkCharacter(session, files, inventories));
    if (session.index) indexCharacter(*session.index, lowered);
    if (session.options.mtl.map && !session.failed())
        session.result.printed += describeAllocation(lowered.character, lowered.allocation);
    return lowered;
}

void lint(Session& session, const CharacterFiles& files, const Character& character) {
    lintCharacter(session, files, character);
    engine::checkShadowedMoves(session, files, character);
}

void buildCharacter(Session& session, const std::string& input, const std::string& output) {
    if (session.wantsResult()) confineToCharacter(session, input);
    const CharacterFiles files = filesOfDefinition(session, input, DefinitionUse::building);
    Assets assets = readAssets(session, files);
    const LoweredCharacter lowered = compileStates(session, files, assets.inventories);
    checkResources(session, lowered.character, assets.inventories);
    lint(session, files, lowered.character);
    NamedTexts texts =
        session.options.mtl.emitsZss && session.wantsResult()
            ? layOutTranslation(session, files, lowered.character, assets, translateToZss(session, lowered))
            : layOutAsCns(session, files, lowered, assets);
    if (session.wantsResult()) produceCharacter(session, output, std::move(texts), std::move(assets));
}

void buildDefinition(Session& session, const std::string& input, const std::string& output) {
    const DefinitionKind kind = kindOfDefinition(session.files, input);
    if (kind == DefinitionKind::roster) return checkRoster(session, input);
    if (kind == DefinitionKind::other && session.options.lint) {
        session.result.summary = "is no character, and is passed over";
        return;
    }
    const AtExit judging([&] { session.result.summary = verdictOn(session.result.diagnostics); });
    if (kind == DefinitionKind::stage && session.options.lint) return checkStage(session, input);
    buildCharacter(session, input, output);
}

void buildLooseFiles(Session& session, Inputs inputs, const std::string& output) {
    const CharacterFiles files = looseFiles(session, inputs);
    const bool hasScript = anyOf(inputs, isScript);
    if (hasScript && inputs.size() > 1 && session.wantsResult())
        session.fail(say::refused, {}, "a ZSS file cannot be joined with others; name them in a .def");
    const LoweredCharacter lowered = compileStates(session, files, {});
    // MTL's files are parts by design.
    if (session.options.lint && !hasScript && dialectOfFile(inputs[0]) == Dialect::cns &&
        standsAlone(files.finder, inputs[0]))
        lint(session, files, lowered.character);
    // ZSS stays as it is, so a copy is made only on request.
    if (!session.wantsResult() || (hasScript && session.options.output.empty())) return;
    if (hasScript || !session.options.mtl.emitsZss)
        return session.produce(output, writeFile(session, lowered), {isCompiledCns});
    Translation translation = translateToZss(session, lowered);
    std::string script;
    for (const SourceFile& file : lowered.character.files) {
        if (!file.otherSections.empty())
            session.fail(say::refused, file.otherSections[0]->span,
                         "ZSS holds only states; build the character's .def, or use 'kiln convert'");
        script += translation.texts[file.source];
    }
    session.produce(output, std::move(script));
}

void compile(Session& session, Inputs inputs) {
    const std::string& input = inputs[0];
    Unit usual = unitOf(input);
    if (session.options.output.empty()) retarget(session.files, usual, session.options);
    const std::string output =
        session.options.output.empty() && input != "-" ? usual.output : session.outputPath(input, "");
    if (extensionOf(input) == ".def")
        buildDefinition(session, input, output);
    else
        buildLooseFiles(session, inputs, output);
}

std::vector<Unit> unitsListedIn(const FileSystem& files, const std::string& path) {
    std::vector<Unit> units;
    if (extensionOf(path) != ".def") return units;
    for (const std::string& character : charactersListedIn(files, path)) units.push_back(unitOf(character));
    return units;
}

std::vector<Unit> projectsIn(const FileSystem& files, const std::string& folder,
                             const std::vector<FolderEntry>& entries, bool isNamed) {
    std::vector<Unit> units;
    for (const std::string& path : charactersIn(files, folder, entries, isNamed)) units.push_back(unitOf(path));
    return units;
}

} // namespace

constinit const Language language{.name = "mtl",
                                  .extensions = ".mtl .inc .cns .def .st .cmd .zss .air",
                                  .looseExtension = ".zss",
                                  .outputExtension = ".cns",
                                  .editing = &editing,
                                  .guide = &guide,
                                  .compile = compile,
                                  .loadWorld = engine::loadWorld,
                                  .preview = drawCharacter,
                                  .loadDisplay = loadDisplay,

                                  .projectsIn = projectsIn,
                                  .projectsOwnSubfolders = true,
                                  .unitOf = unitOf,
                                  .unitsListedIn = unitsListedIn,
                                  .folderExtension = folderExtension,
                                  .retarget = retarget};

} // namespace kiln::mtl

#include "lang/mtl/tools/convert/conversion.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/check.h"
#include "lang/mtl/emit/character_folder.h"
#include "lang/mtl/emit/comments.h"
#include "lang/mtl/emit/writer.h"
#include "lang/mtl/emit/zss_writer.h"
#include "lang/mtl/tools/convert/proof.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

/// Only what the engine cannot read matters here, since such a line is not converted. The rest is for `kiln check`.
LoweredCharacter compileQuietly(Session& session, const CharacterFiles& files, const Inventories& inventories) {
    const PolicyScope policy(session.diagnostics);
    policy->onlyWarning = say::passedOver.code;
    LoweredCharacter lowered = lower(session, checkCharacter(session, files, inventories));
    if (session.failed()) throw Abandoned{};
    return lowered;
}

std::string convertCharacter(Session& session, const std::string& input, const std::string& folder) {
    confineToCharacter(session, input);
    const CharacterFiles files = filesOfDefinition(session, input, DefinitionUse::playing);
    Assets assets = readAssets(session, files);
    const std::string result = joinPath(folder, assets.definitionName);
    const LoweredCharacter lowered = compileQuietly(session, files, assets.inventories);
    writeCharacter(session, files, lowered, std::move(assets), folder, OutputForm::zssSource);
    return engine::proveConversion(session, std::array{input}, std::array{result}, files.game.folder.value_or(""));
}

/// The sections that are no states stay in a file of the input's name.
std::string convertFile(Session& session, const std::string& input, const std::string& folder) {
    if (isScript(input)) session.fail(say::refused, session.sources.wholeFile(input), "this file is ZSS already");
    const LoweredCharacter lowered = compileQuietly(session, looseFiles(session, std::array{input}), {});
    const SourceFile& file = lowered.character.files.front();
    std::string script = writeAsZss(session, lowered, file);
    if (script.empty()) session.fail(say::nothingToShow, session.sources.wholeFile(input), "states");
    std::vector<std::string> results{joinPath(folder, withExtension(fileNameOf(input), ".zss"))};
    session.produce(results[0], std::move(script));
    if (!file.otherSections.empty())
        session.produce(results.emplace_back(joinPath(folder, fileNameOf(input))),
                        std::string(preambleOfOtherSections(session.sources, file)) + writeOtherSections(file));
    return engine::proveConversion(session, std::array{input}, results, "");
}

} // namespace

void convertToZss(Session& session, const std::string& input) {
    const std::string& folder = session.options.output;
    session.result.summary = (extensionOf(input) == ".def" ? convertCharacter : convertFile)(session, input, folder);
}

} // namespace kiln::mtl

#include "lang/mecl/language.h"

#include "lang/mecl/assets/archive.h"
#include "lang/mecl/assets/assets.h"
#include "lang/mecl/guide.h"
#include "lang/mecl/ide/editing.h"
#include "lang/mecl/mod/files.h"
#include "lang/mecl/mod/folders.h"
#include "lang/mecl/mod/patch.h"
#include "lang/mecl/preview/display.h"
#include "lang/mecl/preview/picture.h"
#include "lang/mecl/preview/sprite_sheet.h"
#include "lang/mecl/tools/trace/world.h"
#include "support/paths.h"

namespace kiln::mecl {
namespace {

void compile(Session& session, Inputs inputs) {
    const std::string& input = inputs[0];
    const MeclOptions& options = session.options.mecl;
    if (isPatchPath(input))
        return buildPatch(session, input,
                          session.options.output.empty() ? unitOf(input).output : session.options.output);
    std::string_view extension = compiledExtensionOf(input);
    if (options.thecl.writesHeader) extension = ".h";
    if (options.preprocessOnly) extension = ".i.mecl";
    compileFile(session, input, session.outputPath(input, extension));
}

void decompile(Session& session, Inputs inputs) {
    const std::string& input = inputs[0];
    if (isArchivePath(input)) return unpackArchive(session, input, session.outputPath(input, ""));
    if (const std::optional<std::string> bytes = session.loader.readBytes(input))
        decompileFile(session, *bytes, input, session.outputPath(input, sourceExtensionOf(input, session.options)));
}

std::string_view decompiledExtension(std::string_view path, const Options& options) {
    return hasSourceForm(path) ? sourceExtensionOf(path, options) : "";
}

std::unique_ptr<World> loadWorld(Session& session, Inputs inputs, bool compiled) {
    return std::make_unique<FieldWorld>(Field(std::make_shared<const FieldProgram>(session, inputs, compiled)));
}

std::string listStarts(Session& session, Inputs inputs, bool compiled) {
    return listAttacks(Executable(session, inputs, compiled));
}

std::string preview(Session& session, Inputs inputs, bool compiled) {
    if (assetFormatOf(inputs[0]) == &anmFormat) return drawSpriteSheet(session, inputs[0]);
    return drawPattern(session, std::make_shared<const FieldProgram>(session, inputs, compiled));
}

bool isCompiledForm(std::string_view path, std::string_view bytes) {
    return hasSourceForm(path) || isArchivePath(path) || isEclFile(bytes);
}

} // namespace

constinit const Language language{.name = "mecl",
                                  .extensions = ".mecl .tecl .tmsg .tstd .tanm",
                                  .outputExtension = ".ecl",
                                  .editing = &editing,
                                  .guide = &guide,
                                  .compile = compile,
                                  .decompile = decompile,
                                  .decompiledExtension = decompiledExtension,
                                  .isCompiledForm = isCompiledForm,
                                  .loadWorld = loadWorld,
                                  .listStarts = listStarts,
                                  .preview = preview,
                                  .loadDisplay = loadDisplay,
                                  .projectsIn = scriptsIn,
                                  .projectsOwnSubfolders = true,
                                  .unitOf = unitOf,
                                  .startFrom = startPatch};

} // namespace kiln::mecl

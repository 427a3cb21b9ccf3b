#include "lang/mecl/language.h"

#include "lang/mecl/codegen/compiler.h"
#include "lang/mecl/decompile/decompiler.h"
#include "lang/mecl/folders.h"
#include "lang/mecl/guide.h"
#include "lang/mecl/ide/editing.h"
#include "lang/mecl/preview/display.h"
#include "lang/mecl/preview/picture.h"
#include "lang/mecl/stage/stage_files.h"
#include "lang/mecl/tools/trace/world.h"
#include "support/paths.h"

namespace kiln::mecl {
namespace {

std::string_view sourceExtension(const Options& options) {
    return options.mecl.syntax == MeclSyntax::thecl ? ".tecl" : ".mecl";
}

bool isEclFile(std::string_view bytes) { return bytes.starts_with("SCPT\1"); }

void compile(Session& session, Inputs inputs) {
    const std::optional<SourceId> source = session.loader.load(inputs[0]);
    if (!source) return;
    Tables tables(session, inputs[0]);
    // The other files are read only once a name is missed.
    std::set<std::string, std::less<>> stageSubs;
    std::optional<bool> isStageWhole;
    tables.mayBeInStage = [&](std::string_view name) {
        if (!isStageWhole)
            isStageWhole = forEachSibling(session, tables.game(), inputs[0], {}, [&](const EclFile& file) {
                for (const EclSub& sub : file.subs) stageSubs.emplace(sub.name);
            });
        return !*isStageWhole || stageSubs.contains(name);
    };
    const MeclOptions& options = session.options.mecl;
    if (options.preprocessOnly)
        return session.produce(session.outputPath(inputs[0], ".i.mecl"), expandedSource(session, tables, *source));
    session.produce(session.outputPath(inputs[0], options.thecl.writesHeader ? ".h" : ".ecl"),
                    compileScript(session, tables, *source), {isEclFile, false});
}

void decompile(Session& session, Inputs inputs) {
    const std::optional<std::string> bytes = session.loader.readBytes(inputs[0]);
    if (!bytes) return;
    const std::string path = session.outputPath(inputs[0], sourceExtension(session.options));
    session.produce(path, decompileScript(session, *bytes, session.sources.wholeFile(inputs[0]), path));
}

std::unique_ptr<World> loadWorld(Session& session, Inputs inputs, bool compiled) {
    return std::make_unique<FieldWorld>(Field(std::make_shared<const FieldProgram>(session, inputs, compiled)));
}

std::string listStarts(Session& session, Inputs inputs, bool compiled) {
    return listAttacks(Executable(session, inputs, compiled));
}

std::string preview(Session& session, Inputs inputs, bool compiled) {
    return drawPattern(session, std::make_shared<const FieldProgram>(session, inputs, compiled));
}

bool isCompiledForm(std::string_view path, std::string_view bytes) { return isCompiledPath(path) || isEclFile(bytes); }

} // namespace

constinit const Language language{.name = "mecl",
                                  .extensions = ".mecl .tecl",
                                  .outputExtension = ".ecl",
                                  .editing = &editing,
                                  .guide = &guide,
                                  .compile = compile,
                                  .decompile = decompile,
                                  .decompiledExtension = sourceExtension,
                                  .isCompiledForm = isCompiledForm,
                                  .loadWorld = loadWorld,
                                  .listStarts = listStarts,
                                  .preview = preview,
                                  .loadDisplay = loadDisplay,
                                  .projectsIn = scriptsIn,
                                  .projectsOwnSubfolders = true};

} // namespace kiln::mecl

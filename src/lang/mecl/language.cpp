#include "lang/mecl/language.h"

#include "lang/mecl/codegen/compiler.h"
#include "lang/mecl/decompile/decompiler.h"
#include "lang/mecl/guide.h"
#include "lang/mecl/ide/editing.h"
#include "lang/mecl/sim/picture.h"
#include "lang/mecl/sim/stage.h"
#include "support/paths.h"

namespace kiln::mecl {
namespace {

void compile(Session& session, Inputs inputs) {
    const std::optional<SourceId> source = session.loader.load(inputs[0]);
    if (!source) return;
    const Tables tables(session);
    if (session.options.mecl.preprocessOnly)
        return session.produce(session.outputPath(inputs[0], ".i.mecl"), expandedSource(session, tables, *source));
    session.produce(session.outputPath(inputs[0], ".ecl"), compileScript(session, tables, *source));
}

void decompile(Session& session, Inputs inputs) {
    const std::optional<std::string> bytes = session.loader.readBytes(inputs[0]);
    if (!bytes) return;
    try {
        session.produce(session.outputPath(inputs[0], ".mecl"), decompileFile(Tables(session), readEclFile(*bytes)));
    } catch (const Malformed& error) {
        session.report(say::corruptFile, session.sources.wholeFile(inputs[0]), error.offset, error.problem);
    }
}

void run(Session& session, Inputs inputs, bool compiled) {
    runScript(session, Executable(session, inputs[0], compiled));
}

std::string preview(Session& session, Inputs inputs, bool compiled) {
    return drawPattern(session, Executable(session, inputs[0], compiled));
}

bool isCompiledForm(std::string_view path, std::string_view bytes) {
    return extensionOf(path) == ".ecl" || bytes.starts_with("SCPT\1");
}

} // namespace

constinit const Language language{.name = "mecl",
                                  .extensions = ".mecl",
                                  .outputExtension = ".ecl",
                                  .editing = &editing,
                                  .guide = &guide,
                                  .compile = compile,
                                  .decompile = decompile,
                                  .isCompiledForm = isCompiledForm,
                                  .run = run,
                                  .preview = preview};

} // namespace kiln::mecl

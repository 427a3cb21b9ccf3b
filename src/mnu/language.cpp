#include "mnu/language.h"

#include "core/encoding.h"
#include "core/paths.h"
#include "mnu/header_writer.h"
#include "mnu/lints.h"
#include "mnu/parser.h"

namespace kiln::mnu {
namespace {

void compile(Session& session, Inputs inputs) {
    session.recode = legacyToUtf8;
    const Program program = parseProgram(session, inputs);
    if (session.failed()) return;
    if (session.options.lint)
        for (const Menu& menu : program.menus) lintMenu(session, menu);
    session.produce(session.outputPath(inputs[0], ".mnu.h"), writeHeader(session, program, fileNameOf(inputs[0])));
}

} // namespace

constinit const Language language{"mnu", ".mnu .mh", ".mnu.h", compile};

} // namespace kiln::mnu

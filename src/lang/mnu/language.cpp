#include "lang/mnu/language.h"

#include "draw/png.h"
#include "lang/mnu/catalogue.h"
#include "lang/mnu/codegen/header_writer.h"
#include "lang/mnu/guide.h"
#include "lang/mnu/ide/editing.h"
#include "lang/mnu/preview/picture.h"
#include "lang/mnu/sema/lints.h"
#include "lang/mnu/syntax/parser.h"
#include "source/encoding.h"
#include "support/paths.h"

namespace kiln::mnu {
namespace {

void compile(Session& session, Inputs inputs) {
    session.loader.recode = legacyToUtf8;
    const PolicyScope policy(session.diagnostics);
    const Program program = parseProgram(session, policy, inputs);
    if (session.failed()) return;
    if (session.options.lint)
        for (const Menu& menu : program.menus) lintMenu(session, menu);
    if (!session.wantsResult()) return;
    session.produce(session.outputPath(inputs[0], ".mnu.h"), writeHeader(session, program, fileNameOf(inputs[0])),
                    {isGeneratedHeader, false});
}

std::string preview(Session& session, Inputs inputs, bool) {
    session.loader.recode = legacyToUtf8;
    const PolicyScope policy(session.diagnostics);
    const Program program = parseProgram(session, policy, inputs);
    if (session.failed()) throw Abandoned{};
    const Span file = session.sources.wholeFile(inputs[0]);
    if (program.menus.empty()) session.fail(say::nothingToShow, file, "menus");
    std::vector<std::string>& names = session.result.subjects;
    for (const Menu& menu : program.menus) names.emplace_back(menu.name);
    const std::string& wanted = session.options.preview.name;
    if (wanted.empty() && names.size() > 1) session.report(say::firstMenuShown, file, names[0], join(names, ", "));
    for (const Menu& menu : program.menus)
        if (wanted.empty() || menu.name == wanted) return encodePng(drawMenu(session, menu));
    session.reportUnknown("menu", file, Speller(wanted).offerAll(names))
        .note({}, "there are " + join(names, ", "))
        .abandon();
}

} // namespace

constinit const Language language{.name = "mnu",
                                  .extensions = ".mnu .mh",
                                  .outputExtension = ".mnu.h",
                                  .editing = &editing,
                                  .guide = &guide,
                                  .compile = compile,
                                  .preview = preview};

} // namespace kiln::mnu

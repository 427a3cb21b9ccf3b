#include "lang/tpt2/language.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/compiler/compiler.h"
#include "lang/tpt2/compiler/lints.h"
#include "lang/tpt2/decompile/decompiler.h"
#include "lang/tpt2/format/bundle.h"
#include "lang/tpt2/format/call_codec.h"
#include "lang/tpt2/format/summary.h"
#include "lang/tpt2/guide.h"
#include "lang/tpt2/ide/editing.h"
#include "lang/tpt2/optimiser/costs.h"
#include "lang/tpt2/sim/display.h"
#include "lang/tpt2/sim/loading.h"
#include "lang/tpt2/sim/picture.h"
#include "lang/tpt2/sim/world.h"
#include "source/encoding.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

/// Ends the name of what `--emit tpt2` writes, so that no later build takes it for a source.
constexpr std::string_view plainExtension = ".plain";

void retarget(const FileSystem& files, Unit& unit, const Options& options) {
    if (!options.tpt2.emitsSource || unit.output == "-") return;
    unit.makesFolder = files.kind(unit.input) == FileKind::folder;
    unit.output = withExtension(unit.output, std::string(plainExtension) + (unit.makesFolder ? "" : ".txt"));
}

std::string codePath(const std::string& folder) { return joinPath(folder, workspaceName(folder) + ".txt"); }

void compile(Session& session, Inputs inputs) {
    session.loader.recode = legacyToUtf8;
    const std::vector<Workspace> workspaces = loadWorkspaces(session, inputs);
    const bool isFolder = session.files.kind(inputs[0]) == FileKind::folder;
    const Tpt2Options& options = session.options.tpt2;
    Unit usual{"tpt2", inputs[0], isFolder ? codePath(inputs[0]) : session.outputPath(inputs[0], ".txt")};
    retarget(session.files, usual, session.options);
    const std::string output = session.options.output.empty() ? usual.output : session.options.output;
    if (options.format == Tpt2Format::backup && !options.emitsSource) {
        if (const OtherContent other = readOtherContent(session, workspaces); !other.names.empty())
            session.report(say::otherContentLost.warningIf(true), {}, "the web editor's backup",
                           join(other.names, " and "));
        return session.produce(output, writeBackup(session, workspaces));
    }

    Libraries libraries(session, workspaces);
    BundleWriter bundle(options.format);
    Bundle plain;
    Linter linter(session);
    std::vector<ScriptSummary> summaries;
    for (const Workspace& workspace : workspaces)
        for (const auto& [source, name] : workspace.scripts) {
            const CompiledScript compiled = compileScript(session, libraries, source, name);
            if (session.index) {
                indexScript(session, compiled);
                indexLibraries(session, session.sources.path(source));
            }
            const Script& script = compiled.script;
            if (options.reports && !script.actions.empty()) session.result.printed += reportOf(session, script);
            if (session.failed()) continue;
            if (session.options.lint) linter.check(compiled, source);
            if (!compiled.isExported || !session.wantsResult()) continue;
            bundle.add(script);
            session.enforce(limits::outputSize, bundle.size(), {source, 0, 0});
            if (options.emitsSource)
                plain.scripts.push_back(asExported(session, script, source));
            else
                summaries.push_back(
                    {script.name, script.impulses.size(), script.conditions.size(), script.actions.size()});
        }
    session.result.details = detailsOf(summaries);
    if (session.options.lint && !session.failed()) linter.checkScriptNames(isFolder);
    plain.other = readOtherContent(session, workspaces);
    if (!plain.other.names.empty() && options.format == Tpt2Format::v0 && !options.emitsSource)
        session.report(say::otherContentLost, {}, "format v0", join(plain.other.names, " and "));
    if (!session.wantsResult()) return;
    if (bundle.empty() && !session.options.lint)
        session.report(say::nothingToExport, session.sources.wholeFile(inputs[0]));
    if (!options.emitsSource) return session.produce(output, bundle.finish(plain.other), {isCodeOfScripts, false});
    emitSources(session, plain, output, isFolder && output != "-" && !isOneOf(extensionOf(output), {".tpt2", ".txt"}));
}

std::unique_ptr<World> loadWorld(Session& session, Inputs inputs, bool compiled) {
    return worldOf(loadInputs(session, inputs, compiled));
}

std::string preview(Session& session, Inputs inputs, bool compiled) {
    return drawCanvas(session, loadInputs(session, inputs, compiled), session.sources.wholeFile(inputs[0]));
}

bool isCompiledForm(std::string_view path, std::string_view bytes) {
    constexpr size_t enoughToTell = 4096;
    const std::string text = decodeSource(std::string(bytes.substr(0, enoughToTell)));
    const auto inCode = [](char c) { return isNamePart(c) || isSpace(c) || isOneOf(c, "+/=;"); };
    return extensionOf(path) == ".txt" || trim(text).starts_with('{') || (!text.empty() && allOf(text, inCode));
}

std::vector<Unit> projectsIn(const FileSystem&, const std::string& folder, const std::vector<FolderEntry>& entries,
                             bool) {
    if (!anyOf(entries, isScriptFile)) return {};
    return {{"tpt2", folder, codePath(folder)}};
}

} // namespace

constinit const Language language{.name = "tpt2",
                                  .extensions = ".tpt2",
                                  .outputExtension = ".txt",
                                  .editing = &editing,
                                  .guide = &guide,
                                  .compile = compile,
                                  .decompile = importCodes,
                                  .isCompiledForm = isCompiledForm,
                                  .loadWorld = loadWorld,
                                  .preview = preview,
                                  .loadDisplay = loadDisplay,
                                  .projectsIn = projectsIn,
                                  .folderExtension = plainExtension,
                                  .resultsLookLikeSources = true,
                                  .retarget = retarget};

} // namespace kiln::tpt2

#include "lang/tpt2/language.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/decompile/decompiler.h"
#include "lang/tpt2/format/bundle.h"
#include "lang/tpt2/format/call_codec.h"
#include "lang/tpt2/guide.h"
#include "lang/tpt2/ide/editing.h"
#include "lang/tpt2/ir/lints.h"
#include "lang/tpt2/sim/world.h"
#include "lang/tpt2/syntax/compiler.h"
#include "source/encoding.h"
#include "support/paths.h"

namespace kiln::tpt2 {
namespace {

std::string codePath(const std::string& folder) { return joinPath(folder, workspaceName(folder) + ".txt"); }

void compile(Session& session, Inputs inputs) {
    session.loader.recode = legacyToUtf8;
    const std::vector<Workspace> workspaces = loadWorkspaces(session, inputs);
    const bool isFolder = session.files.kind(inputs[0]) == FileKind::folder;
    const std::string output = session.outputPath(isFolder ? codePath(inputs[0]) : inputs[0], ".txt");
    if (session.options.tpt2.format == Tpt2Format::backup)
        return session.produce(output, writeBackup(session, workspaces));

    Libraries libraries(session, workspaces);
    BundleWriter bundle(session.options.tpt2.format);
    Linter linter(session);
    for (const Workspace& workspace : workspaces)
        for (const auto& [source, name] : workspace.scripts) {
            const CompiledScript compiled = compileScript(session, libraries, source, name);
            if (session.failed()) continue;
            if (session.options.lint) linter.check(compiled, source);
            const Script& script = compiled.script;
            if ((!script.hasLines() && !compiled.unchecked) || !session.wantsResult()) continue;
            bundle.add(script);
            session.result.scripts.push_back(
                {script.name, script.impulses.size(), script.conditions.size(), script.actions.size()});
            session.enforce(limits::outputSize, bundle.size(), {source, 0, 0});
        }
    if (!session.wantsResult()) return;
    if (bundle.empty() && !session.options.lint)
        session.report(say::nothingToExport, session.sources.wholeFile(inputs[0]));
    session.produce(output, bundle.finish());
}

/// The script as the game would read it from a code, with its lines' places.
Script asExported(const Script& script) {
    Script read = decodeScript(encodeScript(script));
    read.budget = script.budget;
    read.useBudget = script.useBudget;
    for (const auto section : {&Script::impulses, &Script::conditions, &Script::actions})
        for (size_t index = 0; index < (read.*section).size(); ++index)
            (read.*section)[index].span = (script.*section)[index].span;
    return read;
}

std::unique_ptr<World> loadWorld(Session& session, Inputs inputs, bool compiled) {
    session.loader.recode = legacyToUtf8;
    const Span file = session.sources.wholeFile(inputs[0]);
    std::vector<Script> scripts;
    if (compiled) {
        if (std::optional<std::string> bytes = session.loader.readBytes(inputs[0]))
            scripts = readBundle(session, decodeSource(std::move(*bytes)), file).scripts;
    } else {
        const std::vector<Workspace> workspaces = loadWorkspaces(session, inputs);
        Libraries libraries(session, workspaces);
        for (const Workspace& workspace : workspaces)
            for (const auto& [source, name] : workspace.scripts) try {
                    if (const CompiledScript made = compileScript(session, libraries, source, name);
                        !session.failed() && made.script.hasLines())
                        scripts.push_back(asExported(made.script));
                } catch (const Malformed& error) {
                    session.report(say::notACode, {source, 0, 0}, error.problem);
                }
    }
    if (session.failed()) throw Abandoned{};
    return worldOf(loadProgram(session, std::move(scripts), file));
}

bool isCompiledForm(std::string_view path, std::string_view bytes) {
    constexpr size_t enoughToTell = 4096;
    const std::string text = decodeSource(std::string(bytes.substr(0, enoughToTell)));
    const auto inCode = [](char c) { return isNamePart(c) || isSpace(c) || isOneOf(c, "+/=;"); };
    return extensionOf(path) == ".txt" || trim(text).starts_with('{') ||
           (!text.empty() && std::all_of(text.begin(), text.end(), inCode));
}

std::vector<Unit> projectsIn(const FileSystem&, const std::string& folder, const std::vector<FolderEntry>& entries,
                             bool) {
    if (std::none_of(entries.begin(), entries.end(), isScriptFile)) return {};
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
                                  .projectsIn = projectsIn};

} // namespace kiln::tpt2

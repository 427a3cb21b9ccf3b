#include "kiln/kiln.h"

#include "api/sessions.h"
#include "diagnostics/kinds.h"
#include "lang/main_unit.h"
#include "sim/run.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln {
namespace {

/// Standard input can be read only once, so the bytes that decide the language are `kept`.
const Language& languageOfCompiled(Session& session, const std::string& path, MemoryFileSystem& kept) {
    std::optional<std::string> bytes = session.loader.readBytes(path);
    if (!bytes) throw Abandoned{};
    for (const Language* candidate : languages)
        if (candidate->isCompiledForm && candidate->isCompiledForm(path, *bytes)) {
            kept.set(path, std::move(*bytes));
            return *candidate;
        }
    session.fail(say::unknownLanguage, {}, path);
}

} // namespace

void reportUnusedInputs(Session& session, Inputs inputs) {
    if (session.failed() || inputs.size() < 2) return;
    std::set<std::string> used;
    for (const std::string& path : session.result.dependencies)
        used.insert({normalPath(path), normalPath(folderOf(path))});
    if (session.result.readStandardInput) used.insert("-");
    for (const std::string& input : inputs.subspan(1))
        if (!used.contains(normalPath(input))) session.report(say::unusedInput, {}, input);
}

Form formOf(Session& session, std::string_view language, const std::vector<std::string>& inputs,
            MemoryFileSystem& kept) {
    std::vector<std::string> paths = inputs;
    const Language* chosen = nullptr;
    bool compiled = false;
    if (kept.kind(inputs[0]) == FileKind::folder) {
        const std::vector<Unit> units = findUnits(inputs[0], kept, language);
        const Unit& unit = mainUnitOf(session, inputs[0], units);
        paths[0] = unit.input;
        chosen = &named(session, unit.language);
    } else {
        chosen = language.empty() ? languageOfSource(inputs[0]) : &named(session, language);
        compiled = !chosen || (chosen->decompile && extensionOf(inputs[0]) == chosen->outputExtension);
        if (!chosen) chosen = &languageOfCompiled(session, inputs[0], kept);
    }
    session.result.language = chosen->name;
    return {*chosen, std::move(paths), compiled};
}

bool Result::ok() const { return !anyOf(diagnostics, isError); }

std::string_view version() { return KILN_VERSION; }

Result compile(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
               const Options& options) {
    return inSession(files, options, [&](Session& session) {
        if (inputs.empty()) return;
        languageFor(session, language, inputs[0]).compile(session, inputs);
        reportUnusedInputs(session, inputs);
    });
}

Result decompile(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                 const Options& options) {
    MemoryFileSystem kept(&files);
    return inSession(kept, options, [&](Session& session) {
        if (inputs.empty()) return;
        const Language& chosen =
            language.empty() ? languageOfCompiled(session, inputs[0], kept) : named(session, language);
        if (!chosen.decompile) session.fail(say::noDecompiler, {}, chosen.name);
        session.result.language = chosen.name;
        chosen.decompile(session, inputs);
        reportUnusedInputs(session, inputs);
    });
}

Result run(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
           const Options& options) {
    EventRecorder recorder;
    Result result = runObserved(language, inputs, files, options, recorder);
    result.trace.events = std::move(recorder.events);
    return result;
}

Result runObserved(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                   const Options& options, RunObserver& observer) {
    return withAnyForm(
        language, inputs, files, options, [&](Session& session, const Language& chosen, Inputs paths, bool compiled) {
            if (session.options.run.listsStarts && chosen.listStarts) {
                session.result.printed = chosen.listStarts(session, paths, compiled);
                return;
            }
            if (!chosen.loadWorld) session.fail(say::notOffered, {}, "run", chosen.name);
            checkFrames(session);
            runToEnd(session, {chosen.loadWorld(session, paths, compiled), session.options.run}, observer);
        });
}

Launch simulate(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                const Options& options) {
    Launch launch;
    launch.result = withAnyForm(language, inputs, files, options,
                                [&](Session& session, const Language& chosen, Inputs paths, bool compiled) {
                                    if (!chosen.loadWorld) session.fail(say::notOffered, {}, "simulate", chosen.name);
                                    launch.simulation.emplace(chosen.loadWorld(session, paths, compiled), options.run);
                                });
    if (!launch.result.ok()) launch.simulation.reset();
    return launch;
}

Result preview(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
               const Options& options) {
    return withAnyForm(
        language, inputs, files, options, [&](Session& session, const Language& chosen, Inputs paths, bool compiled) {
            if (!chosen.preview) session.fail(say::notOffered, {}, "preview", chosen.name);
            if (extensionOf(options.output) == ".svg" && !chosen.drawsSvg)
                session.fail(say::notOffered, {}, "SVG", chosen.name);
            if (const double scale = options.preview.scale; !(scale >= 0.25 && scale <= 8))
                session.fail(say::outOfRange, {}, "the scale", scale, 0.25, 8);
            session.produce(session.outputPath(paths[0], ".png"), chosen.preview(session, paths, compiled));
        });
}

} // namespace kiln

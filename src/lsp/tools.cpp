#include "api/sessions.h"
#include "kiln/combos.h"
#include "kiln/convert.h"
#include "kiln/dodge.h"
#include "kiln/moves.h"
#include "lsp/requests.h"
#include "lsp/settings.h"
#include "lsp/subject.h"
#include "project/scenario.h"
#include "sim/run.h"
#include "support/base64.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln::lsp {
namespace {

Json described(const Result& result) {
    Json json{{"ok", result.ok()},          {"messages", renderText(result.diagnostics)},
              {"printed", result.printed},  {"subjects", result.subjects},
              {"artifacts", Json::array()}, {"scripts", Json::array()}};
    for (const Artifact& artifact : result.artifacts)
        json["artifacts"].push_back({{"path", artifact.path}, {"base64", toBase64(artifact.bytes)}});
    if (!result.details.empty()) json.update(Json::parse(result.details));
    return json;
}

Workers workersOf(const Workspace& workspace) {
    Workers workers;
    workers.showProgress = [&workspace](size_t done, size_t total) {
        workspace.showProgress(static_cast<double>(done) / static_cast<double>(std::max<size_t>(total, 1)));
    };
    return workers;
}

} // namespace

std::string answerFormatting(Workspace& workspace, const Json& parameters) {
    const std::string path = documentPathOf(parameters);
    const auto open = workspace.documents.find(path);
    if (open == workspace.documents.end())
        throw RequestError{RequestError::failed, "only an open document can be formatted"};
    const Result result = format(workspace.languageOf(path), path, workspace.files, workspace.optionsFor(path));
    Json edits = Json::array();
    const std::string& text = open->second.text;
    for (const Artifact& changed : result.artifacts)
        edits.push_back({{"range", Lines(text, workspace.units).rangeOf(0, text.size())}, {"newText", changed.bytes}});
    return serialised(edits);
}

std::string answerBuild(Workspace& workspace, const Json& parameters) {
    Subject subject = subjectOf(workspace, parameters);
    subject.options.lint = parameters.value("lint", false);
    subject.options.output = parameters.value("output", "");
    return serialised(described(compile(subject.language, subject.inputs, workspace.files, subject.options)));
}

std::string answerDecompile(Workspace& workspace, const Json& parameters) {
    const std::string name = parameters.at("name");
    // A file that comes with the request is seen by itself.
    MemoryFileSystem files(parameters.contains("base64") ? nullptr : &workspace.files);
    if (parameters.contains("base64"))
        files.set(name, fromBase64(parameters["base64"].get_ref<const std::string&>()).value_or(""));
    Options options = workspace.options;
    applySettings(valueAt(parameters, "/options"), options);
    options.output = parameters.value("output", "");
    return serialised(described(decompile(parameters.value("language", ""), {name}, files, options)));
}

std::string answerRun(Workspace& workspace, const Json& parameters) {
    const Subject subject = subjectOf(workspace, parameters);
    TextRecorder recorder;
    const Result result = runObserved(subject.language, subject.inputs, workspace.files, subject.options, recorder);
    Json json = described(result);
    json["trace"] = recorder.text + renderTextSummary(result.trace);
    return serialised(json);
}

std::string answerPreview(Workspace& workspace, const Json& parameters) {
    const Subject subject = subjectOf(workspace, parameters);
    return serialised(described(preview(subject.language, subject.inputs, workspace.files, subject.options)));
}

std::string answerMoves(Workspace& workspace, const Json& parameters) {
    const Subject subject = subjectOf(workspace, parameters);
    const auto [result, moves] = measureMoves(subject.language, subject.inputs, workspace.files, subject.options);
    Json json = described(result);
    json["moves"] = Json::parse(renderJson(moves));
    return serialised(json);
}

std::string answerCombos(Workspace& workspace, const Json& parameters) {
    const Subject subject = subjectOf(workspace, parameters);
    const ComboReport report =
        findCombos(subject.language, subject.inputs, workspace.files, subject.options, workersOf(workspace));
    Json json = described(report.result);
    if (report.result.ok()) json.update(Json::parse(renderJson(report)));
    return serialised(json);
}

std::string answerDodge(Workspace& workspace, const Json& parameters) {
    const Subject subject = subjectOf(workspace, parameters);
    const DodgeReport report =
        findDodge(subject.language, subject.inputs, workspace.files, subject.options, workersOf(workspace));
    Json json = described(report.result);
    if (!report.result.ok()) return serialised(json);
    json.update(Json::parse(renderJson(report)));
    json["printed"] = renderText(report);
    return serialised(json);
}

std::string answerConvert(Workspace& workspace, const Json& parameters) {
    const std::string path = documentPathOf(parameters);
    const std::string form = parameters.at("to");
    Options options = workspace.optionsFor(path);
    options.output = parameters.at("output");
    const std::vector<std::string_view> forms = wordsOf(conversionForms);
    const auto chosen = std::find(forms.begin(), forms.end(), form);
    if (chosen == forms.end())
        throw RequestError{RequestError::invalidParameters, formatted("'to' takes one of: {}", conversionForms)};
    const auto language = static_cast<StateLanguage>(chosen - forms.begin());
    const Result result = form == "hvif" ? convertIcon(path, workspace.files, options)
                                         : convert(path, language, workspace.files, options);
    Json json = described(result);
    json["summary"] = result.summary;
    return serialised(json);
}

std::string answerInit(Workspace& workspace, const Json& parameters) {
    const Subject subject = subjectOf(workspace, parameters);
    return serialised(described(inSession(workspace.files, subject.options, [&](Session& session) {
        const Language& language = named(session, subject.language);
        if (!language.startFrom) session.fail(say::notOffered, {}, "init --from", language.name);
        language.startFrom(session, subject.inputs, parameters.at("output"));
    })));
}

std::string answerTest(Workspace& workspace, const Json& parameters) {
    const Project* project = workspace.projects.around(documentPathOf(parameters));
    if (!project) throw RequestError{RequestError::failed, "this file is in no project"};
    Json json = described(project->reading);
    json["tests"] = Json::array();
    json["targets"] = Json::array();
    for (const BuildTarget& target : project->targets)
        json["targets"].push_back({{"name", target.name}, {"inputs", target.inputs}});
    for (const Scenario& scenario : project->scenarios) {
        if (!project->reading.ok() || parameters.value("name", scenario.name) != scenario.name) continue;
        Json test = described(runScenario(*project, scenario, workspace.files, parameters.value("update", false)));
        test["name"] = scenario.name;
        test["input"] = project->targets[scenario.target].inputs[0];
        test["settings"] = Json::object();
        for (const auto& [key, value] : scenario.settings) test["settings"][key].push_back(value);
        json["tests"].push_back(std::move(test));
    }
    return serialised(json);
}

std::string answerBuiltIns(Workspace& workspace, const Json& parameters) {
    Json functions = Json::array();
    for (const Symbol& symbol : workspace.builtInsOf(parameters.at("language")))
        if (symbol.kind == SymbolKind::function)
            functions.push_back({{"name", symbol.name}, {"detail", symbol.detail}, {"category", symbol.type}});
    return serialised(functions);
}

} // namespace kiln::lsp

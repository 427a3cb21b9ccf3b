#include "kiln/moves.h"
#include "lsp/requests.h"
#include "lsp/settings.h"
#include "lsp/subject.h"
#include "project/scenario.h"
#include "sim/run.h"
#include "support/base64.h"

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
    const Subject subject = subjectOf(workspace, parameters);
    return serialised(described(compile(subject.language, subject.inputs, workspace.files, subject.options)));
}

std::string answerDecompile(Workspace& workspace, const Json& parameters) {
    const std::string name = parameters.at("name");
    MemoryFileSystem files;
    files.set(name, fromBase64(parameters.at("base64").get_ref<const std::string&>()).value_or(""));
    Options options = workspace.options;
    applySettings(valueAt(parameters, "/options"), options);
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

std::string answerTest(Workspace& workspace, const Json& parameters) {
    const Project* project = workspace.projects.around(documentPathOf(parameters));
    if (!project) throw RequestError{RequestError::failed, "this file is in no project"};
    Json json = described(project->reading);
    json["tests"] = Json::array();
    for (const Scenario& scenario : project->scenarios) {
        if (!project->reading.ok() || parameters.value("name", scenario.name) != scenario.name) continue;
        Json test = described(runScenario(*project, scenario, workspace.files, parameters.value("update", false)));
        test["name"] = scenario.name;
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

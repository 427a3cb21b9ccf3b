#include "api/languages.h"
#include "lsp/requests.h"
#include "lsp/settings.h"
#include "support/base64.h"
#include "support/paths.h"

namespace kiln::lsp {
namespace {

/// What a request works on: the project that a file is part of, its folder, or a list of files.
struct Subject {
    std::string language;
    std::vector<std::string> inputs;
    Options options;
};

Subject subjectOf(Workspace& workspace, const Json& parameters) {
    std::string path = documentPathOf(parameters);
    std::string language = parameters.value("language", workspace.languageOf(path));
    const bool isScript = languageNamed(language) && languageNamed(language)->editing->includesByStem;
    if (parameters.value("folder", false)) {
        path = folderOf(path);
    } else if (const std::vector<std::string> roots =
                   language.empty() || isScript ? std::vector<std::string>() : workspace.rootsOf(path);
               !roots.empty()) {
        path = roots[0];
    }
    Options options = workspace.optionsFor(path);
    RunOptions& run = options.run;
    run.frames = parameters.value("frames", run.frames);
    run.seed = parameters.value("seed", run.seed);
    run.difficulty = parameters.value("difficulty", run.difficulty);
    run.start = parameters.value("start", run.start);
    for (const Json& setting : parameters.value("settings", Json::array()))
        run.settings.emplace_back(setting.at(0), setting.at(1));
    for (const Json& input : parameters.value("inputs", Json::array()))
        run.inputs.push_back({input.at(0), input.at(1)});
    PreviewOptions& view = options.preview;
    view = {parameters.value("scale", view.scale), parameters.value("name", view.name),
            parameters.value("navigation", view.navigation), parameters.value("animate", view.animate)};
    if (parameters.contains("format")) applySettings({{"code-format", parameters["format"]}}, options);
    applySettings(valueAt(parameters, "/options"), options);
    std::vector<std::string> inputs;
    for (const Json& uri : parameters.value("files", Json::array()))
        inputs.push_back(pathOfUri(uri.get_ref<const std::string&>()));
    const Project* project = workspace.projects.around(path);
    const BuildTarget* target = project ? workspace.projects.targetOf(*project, path) : nullptr;
    // A script's own code is asked for by its file, and the workspace's by the folder.
    if (inputs.empty() && target && target->language == language && (!isScript || parameters.value("folder", false)))
        inputs = target->inputs;
    if (inputs.empty()) inputs.push_back(path);
    return {std::move(language), std::move(inputs), std::move(options)};
}

Json described(const Result& result) {
    Json json{{"ok", result.ok()},          {"messages", renderText(result.diagnostics)},
              {"printed", result.printed},  {"subjects", result.subjects},
              {"artifacts", Json::array()}, {"scripts", Json::array()}};
    for (const Artifact& artifact : result.artifacts)
        json["artifacts"].push_back({{"path", artifact.path}, {"base64", toBase64(artifact.bytes)}});
    for (const ScriptSummary& script : result.scripts)
        json["scripts"].push_back({{"name", script.name},
                                   {"impulses", script.impulses},
                                   {"conditions", script.conditions},
                                   {"actions", script.actions},
                                   {"text", script.text},
                                   {"workspace", script.workspace}});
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
    return serialised(described(decompile(parameters.value("language", ""), {name}, files, workspace.options)));
}

std::string answerRun(Workspace& workspace, const Json& parameters) {
    const Subject subject = subjectOf(workspace, parameters);
    const Result result = run(subject.language, subject.inputs, workspace.files, subject.options);
    Json json = described(result);
    json["trace"] = renderText(result.trace);
    return serialised(json);
}

std::string answerPreview(Workspace& workspace, const Json& parameters) {
    const Subject subject = subjectOf(workspace, parameters);
    return serialised(described(preview(subject.language, subject.inputs, workspace.files, subject.options)));
}

std::string answerBuiltIns(Workspace& workspace, const Json& parameters) {
    Json functions = Json::array();
    for (const Symbol& symbol : workspace.builtInsOf(parameters.at("language")))
        if (symbol.kind == SymbolKind::function)
            functions.push_back({{"name", symbol.name}, {"detail", symbol.detail}, {"category", symbol.type}});
    return serialised(functions);
}

} // namespace kiln::lsp

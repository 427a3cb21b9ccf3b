#include "lsp/subject.h"

#include "api/languages.h"
#include "lsp/settings.h"
#include "support/paths.h"

namespace kiln::lsp {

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

} // namespace kiln::lsp

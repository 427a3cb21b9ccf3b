#include "cli/search_results.h"

#include "cli/console.h"
#include "kiln/moves.h"
#include "support/format.h"
#include "support/paths.h"

namespace kiln::cli {

Exit finishSearch(const Arguments& arguments, const JobPlanner& planner, Result result, std::string table,
                  const KeyFiles& keyFiles) {
    for (std::string& path : planner.projectFiles()) result.dependencies.push_back(std::move(path));
    result.artifacts.push_back({arguments.value("output", "-"), std::move(table)});
    std::map<std::string, int> uses;
    for (const auto& [name, text] : arguments.has(saveKeysOption.name) ? keyFiles : KeyFiles()) {
        const int use = ++uses[name];
        result.artifacts.push_back({joinPath(arguments.value(saveKeysOption.name),
                                             use == 1 ? name + ".keys" : formatted("{}-{}.keys", name, use)),
                                    text,
                                    {[](std::string_view old) { return old.starts_with(keyFileHeading); }}});
    }
    return finish(result, {arguments.value("output")});
}

} // namespace kiln::cli

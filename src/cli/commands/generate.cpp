#include "cli/console.h"
#include "cli/generated.h"
#include "support/format.h"
#include "support/paths.h"

namespace kiln::cli {
namespace {

constexpr std::string_view signature = "Written by 'kiln generate'.\n";

Exit runGenerate(const Arguments& arguments) {
    const std::string& folder = arguments.operands(1, 1)[0];
    Result result;
    result.artifacts = {{"man/man1/kiln.1", overviewPage()},
                        {"bash-completion/completions/kiln", bashCompletion()},
                        {"zsh/vendor-completions/_kiln", zshCompletion()},
                        {"fish/vendor_completions.d/kiln.fish", fishCompletion()}};
    for (const Command* command : commands)
        result.artifacts.push_back({formatted("man/man1/kiln-{}.1", command->name), commandPage(*command)});
    for (Artifact& artifact : result.artifacts) {
        // Other programs share these folders, so the files tell whose they are, and need no record beside them.
        artifact.bytes += formatted("{} {}", artifact.path.starts_with("man/") ? ".\\\"" : "#", signature);
        artifact.kind = {.matches = [](std::string_view old) { return old.ends_with(signature); }, .isEditable = false};
        artifact.path = joinPath(folder, artifact.path);
    }
    return finish(result, {});
}

} // namespace

constinit const Command generateCommand{"generate",
                                        "write the manual pages, and completions for bash, zsh and fish",
                                        "FOLDER",
                                        {},
                                        "  kiln generate ~/.local/share\n",
                                        runGenerate};

} // namespace kiln::cli

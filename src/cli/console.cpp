#include "cli/console.h"

#include "cli/interrupts.h"
#include "core/format.h"
#include "core/system.h"

#include <cstdio>
#include <cstdlib>
#include <set>

#include <unistd.h>
#include <utility>

namespace kiln::cli {
namespace {

bool wantsColour() {
    const char* refusal = std::getenv("NO_COLOR");
    return (refusal == nullptr || *refusal == 0) && errorsGoToTerminal();
}

using FileIdentity = decltype(system::Status::identity);

std::optional<FileIdentity> identityOf(const std::string& path) {
    const system::Status status = path == "-" ? system::Status() : system::statusOf(path);
    return status.kind == system::Status::Kind::file ? std::optional(status.identity) : std::nullopt;
}

} // namespace

bool errorsGoToTerminal() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

Exit printResult(std::string text) {
    const std::optional<std::string> problem = writeFiles({{"-", std::move(text)}});
    if (problem) complain(*problem);
    return problem ? Exit::badInput : Exit::done;
}

void printError(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void complain(std::string_view message) { printError(formatted("kiln: error: {}\n", message)); }

void printDiagnostics(const std::vector<Diagnostic>& diagnostics) {
    if (!diagnostics.empty()) printError(renderText(diagnostics, wantsColour()));
}

std::optional<std::string> save(const Result& result, std::string_view mayReplace) {
    std::set<FileIdentity> replaced;
    bool mayBlock = false;
    for (const Artifact& artifact : result.artifacts) {
        const system::Status old =
            artifact.path == "-" ? system::Status{system::Status::Kind::stream} : system::statusOf(artifact.path);
        mayBlock = mayBlock || old.kind == system::Status::Kind::stream;
        if (old.kind == system::Status::Kind::file && artifact.path != mayReplace) replaced.insert(old.identity);
    }
    if (!replaced.empty())
        for (const std::string& input : result.dependencies)
            if (const auto identity = identityOf(input); identity && replaced.contains(*identity))
                return formatted("the output would replace the input '{}'; name another output", input);
    if (mayBlock) return writeFiles(result.artifacts);
    // No temporary file is to be left behind.
    const Uninterrupted writing;
    return writeFiles(result.artifacts);
}

Exit finish(const Result& result, std::string_view mayReplace) {
    if (!result.printed.empty()) printError(result.printed);
    printDiagnostics(result.diagnostics);
    if (!result.ok()) return Exit::badInput;
    const std::optional<std::string> problem = save(result, mayReplace);
    if (problem) complain(*problem);
    return problem ? Exit::badInput : Exit::done;
}

Exit finishPrinting(Result result, std::string_view output) {
    if (!result.printed.empty() && output != "-" && printResult(std::exchange(result.printed, {})) != Exit::done)
        return Exit::badInput;
    return finish(result);
}

} // namespace kiln::cli

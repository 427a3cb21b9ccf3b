#include "cli/console.h"

#include "cli/interrupts.h"
#include "cli/write_plan.h"
#include "diagnostics/grouping.h"
#include "platform/system.h"
#include "support/format.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/unicode.h"

#include <cstdio>
#include <cstdlib>
#include <unistd.h>
#include <utility>

namespace kiln::cli {
namespace {

bool wantsColour() {
    const char* refusal = std::getenv("NO_COLOR");
    return (refusal == nullptr || *refusal == 0) && errorsGoToTerminal();
}

} // namespace

bool errorsGoToTerminal() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

Exit printResult(std::string text) {
    return complainOf(writeFiles({{"-", std::move(text)}})) ? Exit::badInput : Exit::done;
}

void printError(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void complain(std::string_view message) { printError(formatted("kiln: error: {}\n", harmless(message))); }

bool complainOf(const std::optional<std::string>& problem) {
    if (problem) complain(*problem);
    return problem.has_value();
}

void warn(std::string_view message) { printError(formatted("kiln: warning: {}\n", harmless(message))); }

void printDiagnostics(const std::vector<Diagnostic>& diagnostics) {
    if (!diagnostics.empty()) printError(renderText(withRepeatsGrouped(diagnostics), wantsColour()));
}

void printMessages(const Result& result) {
    if (!result.printed.empty()) printError(harmless(result.printed, "\n\t"));
    printDiagnostics(result.diagnostics);
}

void appendPaths(const Result& result, std::vector<std::string>& paths) {
    for (const Artifact& artifact : result.artifacts) paths.push_back(artifact.path);
}

std::optional<std::string> writeWhole(const std::vector<Artifact>& files) {
    // A write that waits for a reader must stay interruptible.
    const bool mayBlock = anyOf(files, [](const Artifact& file) {
        return descriptorNamedBy(file.path) || system::statusOf(file.path).kind == system::Status::Kind::stream;
    });
    if (mayBlock || files.empty()) return writeFiles(files);
    const Uninterrupted writing;
    return writeFiles(files);
}

std::optional<std::string> save(const Result& result, std::string_view mayReplace) {
    WritePlan plan;
    for (const std::string& path : result.dependencies) plan.addInput(path);
    if (result.readStandardInput) plan.addInput("-");
    for (const Artifact& artifact : result.artifacts)
        if (artifact.path != mayReplace) plan.addResult(artifact.path, artifact.path);
    const std::optional<std::string> conflict = plan.conflict();
    return conflict ? conflict : writeWhole(result.artifacts);
}

Exit finish(const Result& result, std::string_view mayReplace) {
    printMessages(result);
    return result.ok() && !complainOf(save(result, mayReplace)) ? Exit::done : Exit::badInput;
}

Exit finishPrinting(Result result, std::string_view output) {
    if (!result.printed.empty() && output != "-" && printResult(std::exchange(result.printed, {})) != Exit::done)
        return Exit::badInput;
    return finish(result);
}

} // namespace kiln::cli

#include "cli/console.h"

#include "cli/interrupts.h"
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

bool isTerminal(const std::string& path) {
    const std::optional<int> descriptor = descriptorNamedBy(path);
    return descriptor && isatty(*descriptor) != 0;
}

bool errorsGoToTerminal() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

Exit printResult(std::string text) {
    if (complainOf(writeWhole({{"-", std::move(text)}}))) throw InputError{};
    return Exit::done;
}

void printError(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void complain(std::string_view message) { printError(formatted("kiln: error: {}\n", harmless(message))); }

bool complainOf(const std::optional<std::string>& problem) {
    if (problem) complain(*problem);
    return problem.has_value();
}

bool complainOf(const std::vector<std::string>& problems) {
    for (const std::string& problem : problems) complain(problem);
    return !problems.empty();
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

std::string safeFor(const std::string& path, std::string text) {
    return isTerminal(path) ? harmless(text, "\n\t") : std::move(text);
}

std::optional<std::string> writeWhole(const std::vector<Artifact>& files) {
    if (anyOf(files, [](const Artifact& file) { return isTerminal(file.path); })) {
        std::vector<Artifact> shown = files;
        for (Artifact& file : shown) file.bytes = safeFor(file.path, std::move(file.bytes));
        return writeFiles(shown);
    }
    // A write that waits for a reader must stay interruptible.
    const bool mayBlock = anyOf(files, [](const Artifact& file) {
        return descriptorNamedBy(file.path) || system::statusOf(file.path).kind == system::Status::Kind::stream;
    });
    if (mayBlock || files.empty()) return writeFiles(files);
    const Uninterrupted writing;
    return writeFiles(files);
}

std::vector<std::string> save(const Result& result, const Permission& permission) {
    WritePlan plan;
    plan.addInputs(result.dependencies);
    if (result.readStandardInput) plan.addInput("-");
    plan.addResults(result.artifacts, permission);
    return plan.carryOut();
}

Exit finish(const Result& result, const Permission& permission) {
    printMessages(result);
    return result.ok() && !complainOf(save(result, permission)) ? Exit::done : Exit::badInput;
}

Exit finishPrinting(Result result, const Permission& permission) {
    if (!result.printed.empty() && permission.namedFile != "-")
        printResult(harmless(std::exchange(result.printed, {}), "\n\t"));
    return finish(result, permission);
}

} // namespace kiln::cli

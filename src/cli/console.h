#pragma once

#include "cli/command.h"
#include "cli/write_plan.h"
#include "kiln/kiln.h"

/// Everything that the program says to the user, and the last step of each command.
namespace kiln::cli {

/// Prints to standard output. If that fails, it complains and throws `InputError`.
Exit printResult(std::string text);
void printError(std::string_view text);
/// An error with no place in a source file.
void complain(std::string_view message);
/// Complains if there is a problem, and returns whether there is.
bool complainOf(const std::optional<std::string>& problem);
bool complainOf(const std::vector<std::string>& problems);
void warn(std::string_view message);
void printDiagnostics(const std::vector<Diagnostic>& diagnostics);
/// What the source printed, and the diagnostics.
void printMessages(const Result& result);
bool errorsGoToTerminal();
/// Whether an output such as `-` is one.
bool isTerminal(const std::string& path);

void appendPaths(const Result& result, std::vector<std::string>& paths);
/// Returns the text unchanged, unless `path` is a terminal. Then it removes what could control the terminal.
std::string safeFor(const std::string& path, std::string text);
/// `writeFiles`, which no interrupt can make leave a temporary file behind.
std::optional<std::string> writeWhole(const std::vector<Artifact>& files);
/// Writes a result's artifacts by a `WritePlan`. Returns what went wrong.
std::vector<std::string> save(const Result& result, const Permission& permission);
/// Prints what a result has to say, and saves it.
Exit finish(const Result& result, const Permission& permission);

/// The same, but what the source printed goes to standard output, unless the named file does.
Exit finishPrinting(Result result, const Permission& permission);

} // namespace kiln::cli

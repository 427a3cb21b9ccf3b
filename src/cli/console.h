#pragma once

#include "cli/command.h"
#include "kiln/kiln.h"

/// Everything that the program says to the user, and the last step of each command.
namespace kiln::cli {

/// To standard output.
Exit printResult(std::string text);
void printError(std::string_view text);
/// An error with no place in a source file.
void complain(std::string_view message);
/// Complains if there is a problem, and returns whether there is.
bool complainOf(const std::optional<std::string>& problem);
void warn(std::string_view message);
void printDiagnostics(const std::vector<Diagnostic>& diagnostics);
/// What the source printed, and the diagnostics.
void printMessages(const Result& result);
bool errorsGoToTerminal();

void appendPaths(const Result& result, std::vector<std::string>& paths);
/// `writeFiles`, which no interrupt can make leave a temporary file behind.
std::optional<std::string> writeWhole(const std::vector<Artifact>& files);
/// Writes a result's artifacts, unless one of them would replace another, or a file that they were made from.
/// Returns what went wrong.
std::optional<std::string> save(const Result& result, std::string_view mayReplace = {});
/// Prints what a result has to say, and saves it.
Exit finish(const Result& result, std::string_view mayReplace = {});

/// The same, but what the source printed goes to standard output, unless `output` does.
Exit finishPrinting(Result result, std::string_view output);

} // namespace kiln::cli

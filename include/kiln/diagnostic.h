#pragma once

#include <string>
#include <vector>

namespace kiln {

enum class Severity { warning, error };

/// Lines and columns count from 1, columns in characters. Line 0 means the file as a whole.
struct Location {
    std::string path;
    int line = 0;
    int column = 0;
    int endColumn = 0;
    /// The source line, shortened if it is very long, and the byte range in it to mark.
    std::string excerpt;
    int markBegin = 0;
    int markEnd = 0;
};

struct Note {
    Location location;
    std::string message;
};

struct Diagnostic {
    Severity severity = Severity::error;
    /// Stable between releases; docs/diagnostics.md lists them.
    std::string code;
    std::string message;
    Location location;
    /// Related places, then the includes and expansions that led here, innermost first.
    std::vector<Note> notes;
    /// A known name that is close to the misspelt one, or empty.
    std::string suggestion;
    /// The suggestion is for all that the location marks, and need not be a name.
    bool replacesAll = false;
};

/// What stands for a warning in `WarningOptions::baseline`: its file's name, its code and its line's text, between
/// tabs.
std::string baselineEntry(const Diagnostic& warning);

std::string renderText(const std::vector<Diagnostic>& diagnostics, bool colour = false);
std::string renderJson(const std::vector<Diagnostic>& diagnostics);
/// SARIF 2.1.0.
std::string renderSarif(const std::vector<Diagnostic>& diagnostics);

} // namespace kiln

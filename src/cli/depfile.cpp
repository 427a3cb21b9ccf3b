#include "cli/depfile.h"

#include "support/format.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln::cli {
namespace {

/// In a target, `%` would make a pattern.
std::string asTarget(std::string_view escaped) { return withEscapes(escaped, "%", "\\"); }

} // namespace

std::string Depfile::escaped(std::string_view path) {
    const bool namesArchiveMember = path.ends_with(')') && path.find('(') != std::string_view::npos;
    if (anyOf(path, [](char c) { return isControl(c) || isOneOf(c, ";|="); }) || path.starts_with('~') ||
        path.ends_with('\\') || namesArchiveMember)
        problem_ = formatted("Make would misread the path '{}' in the depfile; rename the file", path);
    std::string text;
    size_t backslashes = 0;
    for (const char c : path) {
        // Backslashes are plain characters, unless they stand before one that is escaped.
        if (isOneOf(c, " #:[*?")) text.append(backslashes + 1, '\\');
        text.append(c == '$' ? 2 : 1, c);
        backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    return text;
}

void Depfile::add(const Job& job, const Result& result, const FileSystem& files) {
    if (result.artifacts.empty()) return;
    for (const Artifact& artifact : result.artifacts)
        rules_ += (&artifact == result.artifacts.data() ? "" : " ") + asTarget(escaped(artifact.path));
    rules_ += ":";
    for (const std::string& path : result.dependencies) {
        const std::string name = escaped(path);
        rules_ += " " + name;
        if (path != job.inputs[0]) removable_.insert(asTarget(name));
    }
    // A folder changes when it gains a source. The dot keeps it apart from a target of the same name.
    for (const std::string& input : job.inputs)
        if (files.kind(input) == FileKind::folder) rules_ += " " + escaped(input + (input.ends_with('/') ? "." : "/."));
    rules_ += "\n";
}

std::string Depfile::text() const {
    std::string text = rules_;
    for (const std::string& name : removable_) text += name + ":\n";
    return text;
}

} // namespace kiln::cli

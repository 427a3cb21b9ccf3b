#include "kiln/refactoring.h"

#include "api/sessions.h"
#include "lang/tpt2/ide/renaming.h"
#include "lang/tpt2/language.h"

namespace kiln {

std::optional<NamedScript> scriptNamedAt(const std::string& path, size_t line, const FileSystem& files,
                                         const Options& options) {
    std::optional<NamedScript> found;
    if (languageOfSource(path) == &tpt2::language)
        inSession(files, options, [&](Session& session) { found = tpt2::scriptNamedAt(session, path, line); });
    return found;
}

Refactoring renameScript(const ScriptRenaming& renaming, const std::vector<std::string>& folders,
                         const FileSystem& files, const Options& options) {
    Refactoring refactoring;
    if (languageOfSource(renaming.path) != &tpt2::language) return refactoring;
    const Result result = inSession(
        files, options, [&](Session& session) { refactoring = tpt2::renameScript(session, renaming, folders); });
    return result.ok() ? refactoring : Refactoring{"", {}, result.diagnostics.back().message};
}

} // namespace kiln

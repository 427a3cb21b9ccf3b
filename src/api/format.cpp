#include "api/sessions.h"
#include "source/encoding.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln {
namespace {

bool formats(const Language& language, std::string_view path) {
    return contains(split(language.editing->formatted, ' '), extensionOf(path));
}

/// The new lines, each with the ending that its old one has.
std::string withOldEndings(std::string_view text, std::string_view old) {
    std::string result;
    std::string_view ending = "\n";
    for (size_t begin = 0; begin < text.size();) {
        const size_t end = lineEnd(text, begin);
        old.remove_prefix(std::min(old.find_first_of("\r\n"), old.size()));
        if (!old.empty()) ending = old.substr(0, old.starts_with("\r\n") ? 2 : 1);
        old.remove_prefix(std::min(ending.size(), old.size()));
        result.append(text.substr(begin, end - begin)).append(end < text.size() ? ending : "");
        begin = end + 1;
    }
    return result;
}

bool sameArtifacts(const Result& a, const Result& b) {
    return a.ok() == b.ok() &&
           std::equal(a.artifacts.begin(), a.artifacts.end(), b.artifacts.begin(), b.artifacts.end(),
                      [](const Artifact& x, const Artifact& y) { return x.bytes == y.bytes; });
}

void formatFile(Session& session, const Language& language, const std::string& path) {
    const std::optional<std::string> bytes = session.loader.readBytes(path);
    if (!bytes) return;
    MemoryFileSystem files(&session.files);
    files.set(path, *bytes);
    if (languageOfSource(path) == &language && !formats(language, path)) return;
    Session trial(files, session.options, Purpose::analyse);
    guarded(trial, [&] { language.compile(trial, {&path, 1}); });
    for (const size_t error : trial.diagnostics.syntaxErrors())
        if (const Diagnostic& found = trial.result.diagnostics[error];
            found.location.path == (path == "-" ? "<stdin>" : path))
            session.result.diagnostics.push_back(found);
    if (!session.result.ok()) return;

    const SavedText saved = unpackSource(*bytes);
    const std::string tidy = language.editing->of(path).layOut(decodeSource(*bytes));
    const std::string changed = packSource({withOldEndings(tidy, saved.text), saved.encoding, saved.hasMark});
    if (changed == *bytes) return;
    // The rules are cautious, but a macro can give any space a meaning. So the result is checked, and so
    // is that a second formatting would change nothing.
    const Result before = compile(language.name, {path}, files, session.options);
    files.set(path, changed);
    const std::string reread = decodeSource(changed);
    if (packSource(saved) == *bytes && language.editing->of(path).layOut(reread) == reread &&
        sameArtifacts(before, compile(language.name, {path}, files, session.options)))
        session.produce(path, changed);
    else
        session.report(say::notFormatted, session.sources.wholeFile(path));
}

} // namespace

Result format(std::string_view language, const std::string& input, const FileSystem& files, const Options& options) {
    return inSession(files, options,
                     [&](Session& session) { formatFile(session, languageFor(session, language, input), input); });
}

std::vector<std::string> findFormattable(const std::string& path, const FileSystem& files, std::string_view language) {
    if (files.kind(path) != FileKind::folder) return {path};
    std::vector<std::string> found;
    for (const FolderEntry& entry : files.list(path)) {
        const Language* own = entry.kind == FileKind::file ? languageOfSource(entry.name) : nullptr;
        const bool wanted = entry.kind == FileKind::folder ||
                            (own && formats(*own, entry.name) && (language.empty() || language == own->name));
        if (!wanted || entry.name.starts_with('.')) continue;
        for (std::string& file : findFormattable(joinPath(path, entry.name), files, language))
            found.push_back(std::move(file));
    }
    return found;
}

} // namespace kiln

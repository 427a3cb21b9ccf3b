#pragma once

#include "api/languages.h"

namespace kiln {

/// Bad input ends here as diagnostics, and takes any partial result with it.
template <class Work> void guarded(Session& session, const Work& work) {
    try {
        attempt(work);
    } catch (const Stopped&) {
        // Already reported.
    } catch (const std::bad_alloc&) {
        session.report(say::outOfMemory, {});
    } catch (const BrokenInvariant& broken) {
        session.result.diagnostics.push_back(diagnosticOf(say::internalError, {}, broken.function, broken.claim));
    }
    session.diagnostics.promoteWarnings();
    if (!session.result.ok()) session.result.artifacts.clear();
}

template <class Work> Result inSession(const FileSystem& files, const Options& options, const Work& work) {
    Session session(files, options);
    guarded(session, [&] { work(session); });
    return std::move(session.result);
}

inline const Language& named(Session& session, std::string_view name) {
    const Language* language = languageNamed(name);
    if (!language) session.reportUnknown("language", {}, Speller(name).offerAll(languageNames())).abandon();
    return *language;
}

/// The one with this name or, if that is empty, the source's own.
inline const Language& languageFor(Session& session, std::string_view name, std::string_view source) {
    const Language* chosen = name.empty() ? languageOfSource(source) : &named(session, name);
    if (!chosen) session.fail(say::unknownLanguage, {}, source);
    return *chosen;
}

/// What a user's inputs are: sources, or a compiled file. A project's folder gives way to its input.
struct Form {
    const Language& language;
    std::vector<std::string> paths;
    bool isCompiled;
};
/// `kept` is the session's file system, and takes the bytes that had to be read to tell.
Form formOf(Session& session, std::string_view language, const std::vector<std::string>& inputs,
            MemoryFileSystem& kept);

/// A language that takes one file reads none of the other inputs.
void reportUnusedInputs(Session& session, Inputs inputs);

/// Calls `work(session, language, compiled)` for an input that is a source, a project's folder or a compiled file.
template <class Work>
Result withAnyForm(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                   const Options& options, const Work& work) {
    MemoryFileSystem kept(&files);
    return inSession(kept, options, [&](Session& session) {
        if (inputs.empty()) return;
        const Form form = formOf(session, language, inputs, kept);
        work(session, form.language, form.paths, form.isCompiled);
        reportUnusedInputs(session, form.paths);
    });
}

} // namespace kiln

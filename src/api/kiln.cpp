#include "kiln/kiln.h"

#include "api/languages.h"

#include <algorithm>

namespace kiln {
namespace {

/// Bad input ends here as diagnostics, and takes any partial result with it.
template <class Work> Result run(const FileSystem& files, const Options& options, const Work& work) {
    Session session(files, options);
    try {
        attempt([&] { work(session); });
    } catch (const Stopped&) {
        // Already reported.
    } catch (const std::bad_alloc&) {
        session.report(say::outOfMemory, {});
    }
    if (session.failed()) session.result.artifacts.clear();
    return std::move(session.result);
}

const Language& named(Session& session, std::string_view name) {
    const Language* language = languageNamed(name);
    if (!language) session.reportUnknown("language", {}, Speller(name).offerAll(languageNames())).abandon();
    return *language;
}

} // namespace

bool Result::ok() const {
    return std::none_of(diagnostics.begin(), diagnostics.end(),
                        [](const Diagnostic& diagnostic) { return diagnostic.severity == Severity::error; });
}

std::string_view version() { return KILN_VERSION; }

Result compile(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
               const Options& options) {
    return run(files, options, [&](Session& session) {
        if (inputs.empty()) return;
        const Language* chosen = language.empty() ? languageOfSource(inputs[0]) : &named(session, language);
        if (!chosen) session.fail(say::unknownLanguage, {}, inputs[0]);
        chosen->compile(session, inputs);
    });
}

Result decompile(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                 const Options& options) {
    // Standard input can be read only once, so the bytes that decide the language are kept for the decompiler.
    MemoryFileSystem kept(&files);
    return run(kept, options, [&](Session& session) {
        if (inputs.empty()) return;
        const Language* chosen = language.empty() ? nullptr : &named(session, language);
        if (!chosen) {
            std::optional<std::string> bytes = session.readBytes(inputs[0]);
            if (!bytes) return;
            for (const Language* candidate : languages)
                if (!chosen && candidate->decompile && candidate->isCompiledForm(inputs[0], *bytes)) chosen = candidate;
            if (!chosen) session.fail(say::unknownLanguage, {}, inputs[0]);
            kept.set(inputs[0], std::move(*bytes));
        }
        if (!chosen->decompile) session.fail(say::noDecompiler, {}, chosen->name);
        chosen->decompile(session, inputs);
    });
}

} // namespace kiln

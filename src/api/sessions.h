#pragma once

#include "api/languages.h"

namespace kiln {

/// Bad input ends here as diagnostics, and takes any partial result with it.
template <class Work> Result inSession(const FileSystem& files, const Options& options, const Work& work) {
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

inline const Language& named(Session& session, std::string_view name) {
    const Language* language = languageNamed(name);
    if (!language) session.reportUnknown("language", {}, Speller(name).offerAll(languageNames())).abandon();
    return *language;
}

} // namespace kiln

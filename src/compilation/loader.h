#pragma once

#include "diagnostics/diagnostics.h"
#include "kiln/kiln.h"
#include "source/boundary.h"

namespace kiln {

/// Reads a compilation's files, each once, and records them as its dependencies.
class SourceLoader {
public:
    SourceLoader(const FileSystem& files, const Options& options, Sources& sources, Diagnostics& diagnostics,
                 Result& result);

    /// From now on, a file is refused unless it lies inside the returned boundary, to which the caller adds folders.
    Boundary& confine();

    /// Applied to each source as it is loaded, by a language that needs one encoding.
    std::string (*recode)(std::string) = nullptr;

    /// These report a file that cannot be read, at `site` if there is one. With `start`, so many bytes may be all.
    std::optional<std::string> readBytes(const std::string& path, Span site = {}, std::optional<size_t> start = {});
    std::optional<SourceId> load(const std::string& path, Span site = {});
    /// Loads a file whose diagnostics lead back to `site`. Refuses a cycle, unless it `mayRecur`.
    std::optional<SourceId> include(const std::string& path, Span site, bool mayRecur = false);
    /// The same without the checks, for a language that itself reads each file at most once for a result.
    std::optional<SourceId> includeOnce(const std::string& path, Span site);
    /// Looks for a file in `folders`, then in the include folders.
    std::optional<std::string> find(std::string_view name, std::initializer_list<std::string_view> folders) const;

private:
    const FileSystem& files_;
    const Options& options_;
    Sources& sources_;
    Diagnostics& diagnostics_;
    Result& result_;
    Boundary boundary_{files_};
    std::map<std::string, SourceId> loaded_;
    std::set<std::string> read_;
    size_t includeCount_ = 0;
    size_t includedBytes_ = 0;
};

} // namespace kiln

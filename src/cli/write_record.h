#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace kiln::cli {

/// The checksums of results that people can edit, such as decompiled sources. A hidden file in each folder holds them,
/// so that they travel with the results, through version control too.
class WriteRecord {
public:
    enum class Verdict { unknown, unedited, edited };

    /// `path` has no link as its last part.
    Verdict verdictOn(const std::string& path, std::string_view bytes);
    bool knows(const std::string& path);
    void note(const std::string& path, std::string_view bytes);
    /// Adds what was noted to the folders' files. Returns what went wrong, if anything did.
    std::optional<std::string> save() const;

private:
    /// Checksums by file name. A merge in version control may leave several checksums for one name.
    using Entries = std::multimap<std::string, std::string>;

    static Entries readEntries(const std::string& folder);
    const Entries& entriesOf(const std::string& folder);

    /// Both maps are indexed by folder.
    std::map<std::string, Entries> known_;
    std::map<std::string, Entries> noted_;
};

} // namespace kiln::cli

#include "source/file_finder.h"

#include "source/code_pages.h"
#include "support/paths.h"
#include "support/text.h"

namespace kiln {

const FolderIndex::Listing& FolderIndex::of(const FileSystem& files, const std::string& folder) {
    const std::lock_guard lock(mutex_);
    const auto [listing, isNew] = listings_.try_emplace(folder);
    for (const FolderEntry& entry : isNew ? files.list(folder) : std::vector<FolderEntry>()) {
        for (const std::string& reading : readingsOf(entry.name))
            listing->second.names.emplace(lowerCased(reading), entry.name);
        listing->second.extensions.insert(extensionOf(entry.name));
    }
    return listing->second;
}

std::optional<std::string> FileFinder::findParts(const std::string& folder, std::span<const std::string_view> parts) {
    const FileKind kind = files_.kind(folder.empty() ? "." : folder);
    if (parts.empty()) return kind == FileKind::file && folder != "-" ? std::optional(folder) : std::nullopt;
    if (kind == FileKind::missing) return std::nullopt;
    if (auto path = findParts(joinPath(folder, parts[0]), parts.subspan(1))) return path;
    const auto [first, last] = listingOf(folder).names.equal_range(lowerCased(parts[0]));
    for (auto each = first; each != last; ++each)
        if (auto path =
                each->second == parts[0] ? std::nullopt : findParts(joinPath(folder, each->second), parts.subspan(1)))
            return path;
    return std::nullopt;
}

std::optional<std::string> FileFinder::findAsSpelt(const std::string& folder, std::string_view name) {
    constexpr size_t mostParts = 64;
    const std::string portable = replaceAll(unquoted(name), "\\", "/");
    if (std::string path = joinPath(folder, portable); files_.kind(path) == FileKind::file && path != "-") return path;
    std::vector<std::string_view> parts = split(portable, '/');
    std::erase(parts, "");
    // Without a limit on the steps upwards, a name could make the search try each folder again and again.
    constexpr ptrdiff_t mostStepsUp = 8;
    if (parts.size() > mostParts || std::count(parts.begin(), parts.end(), "..") > mostStepsUp) return std::nullopt;
    return findParts(portable.starts_with('/') ? "/" : folder, parts);
}

std::optional<std::string> FileFinder::find(const std::string& folder, std::string_view name) {
    // A name is decoded before it is split, since a backslash may be the second byte of a character.
    for (const std::string& reading : readingsOf(name))
        if (std::optional<std::string> path = findAsSpelt(folder, reading)) return path;
    return std::nullopt;
}

std::optional<std::string> FileFinder::folderIn(const std::string& folder, std::string_view name) const {
    // These spellings are tried one by one, since a folder above a character may be too large to list.
    for (const std::string& spelling :
         {std::string(name), upperCased(name), toUpper(name[0]) + std::string(name.substr(1))})
        if (std::string path = joinPath(folder, spelling); files_.kind(path) == FileKind::folder) return path;
    return std::nullopt;
}

} // namespace kiln

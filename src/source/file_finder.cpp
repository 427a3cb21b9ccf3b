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
            listing->second.names[lowerCased(reading)] = entry.name;
        listing->second.extensions.insert(extensionOf(entry.name));
    }
    return listing->second;
}

std::string FileFinder::entryIn(const std::string& folder, std::string_view name) {
    if (files_.kind(joinPath(folder, name)) != FileKind::missing) return std::string(name);
    const std::map<std::string, std::string>& names = listingOf(folder).names;
    const auto found = names.find(lowerCased(name));
    return found == names.end() ? std::string(name) : found->second;
}

std::optional<std::string> FileFinder::findAsSpelt(const std::string& folder, std::string_view name) {
    const std::string portable = replaceAll(unquoted(name), "\\", "/");
    std::string path = joinPath(folder, portable);
    if (files_.kind(path) == FileKind::file && path != "-") return path;
    path = portable.starts_with('/') ? "/" : folder;
    for (const std::string_view part : split(portable, '/'))
        if (!part.empty()) path = joinPath(path, entryIn(path, part));
    return files_.kind(path) == FileKind::file && path != "-" ? std::optional(path) : std::nullopt;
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

#include "lang/mtl/assets/file_finder.h"

#include "support/paths.h"
#include "support/text.h"

namespace kiln::mtl {

std::string FileFinder::entryIn(const std::string& folder, std::string_view name) {
    if (files_.kind(joinPath(folder, name)) != FileKind::missing) return std::string(name);
    const auto [listing, isNew] = listings_.try_emplace(folder);
    if (isNew)
        for (const FolderEntry& entry : files_.list(folder)) listing->second[lowerCased(entry.name)] = entry.name;
    const auto found = listing->second.find(lowerCased(name));
    return found == listing->second.end() ? std::string(name) : found->second;
}

std::optional<std::string> FileFinder::find(const std::string& folder, std::string_view name) {
    const std::string portable = replaceAll(unquoted(name), "\\", "/");
    std::string path = joinPath(folder, portable);
    if (files_.kind(path) == FileKind::file && path != "-") return path;
    path = portable.starts_with('/') ? "/" : folder;
    for (const std::string_view part : split(portable, '/'))
        if (!part.empty()) path = joinPath(path, entryIn(path, part));
    return files_.kind(path) == FileKind::file && path != "-" ? std::optional(path) : std::nullopt;
}

} // namespace kiln::mtl

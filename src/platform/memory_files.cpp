#include "kiln/files.h"
#include "support/paths.h"

namespace kiln {
namespace {

std::string prefixOf(const std::string& folder) {
    const std::string normal = normalPath(folder);
    if (normal == ".") return "";
    return normal == "/" ? normal : normal + "/";
}

} // namespace

std::string FileSystem::realPath(const std::string& path) const { return normalPath(path); }

void MemoryFileSystem::set(const std::string& path, std::string bytes) { files_[normalPath(path)] = std::move(bytes); }

void MemoryFileSystem::remove(const std::string& path) { files_.erase(normalPath(path)); }

std::optional<std::string> MemoryFileSystem::read(const std::string& path, std::string& error) const {
    if (const auto found = files_.find(normalPath(path)); found != files_.end()) return found->second;
    if (behind_) return behind_->read(path, error);
    error = "No such file or directory";
    return std::nullopt;
}

FileKind MemoryFileSystem::kind(const std::string& path) const {
    if (files_.contains(normalPath(path))) return FileKind::file;
    const std::string prefix = prefixOf(path);
    if (const auto next = files_.lower_bound(prefix); next != files_.end() && next->first.starts_with(prefix))
        return FileKind::folder;
    return behind_ ? behind_->kind(path) : FileKind::missing;
}

std::vector<FolderEntry> MemoryFileSystem::list(const std::string& folder) const {
    std::map<std::string, FileKind> kinds;
    if (behind_)
        for (const FolderEntry& entry : behind_->list(folder)) kinds[entry.name] = entry.kind;
    const std::string prefix = prefixOf(folder);
    for (auto file = files_.lower_bound(prefix); file != files_.end() && file->first.starts_with(prefix); ++file) {
        const std::string rest = file->first.substr(prefix.size());
        const size_t slash = rest.find('/');
        if (slash != 0) kinds[rest.substr(0, slash)] = slash == std::string::npos ? FileKind::file : FileKind::folder;
    }
    std::vector<FolderEntry> entries;
    entries.reserve(kinds.size());
    for (const auto& [name, entryKind] : kinds) entries.push_back({name, entryKind});
    return entries;
}

std::string MemoryFileSystem::realPath(const std::string& path) const {
    return behind_ ? behind_->realPath(path) : normalPath(path);
}

bool MemoryFileSystem::isStream(const std::string& path) const {
    return behind_ && !files_.contains(normalPath(path)) && behind_->isStream(path);
}

} // namespace kiln

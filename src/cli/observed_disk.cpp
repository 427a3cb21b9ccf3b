#include "cli/observed_disk.h"

#include "platform/file_identity.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::cli {
namespace {

std::set<std::string> visibleNames(const std::vector<FolderEntry>& entries) {
    std::set<std::string> names;
    for (const FolderEntry& entry : entries)
        if (!entry.name.starts_with('.')) names.insert(names.end(), entry.name);
    return names;
}

} // namespace

template <class Answer>
void ObservedDisk::remember(std::map<std::string, Answer>& answers, const std::string& path, Answer answer) const {
    const std::lock_guard lock(mutex_);
    answers.emplace(path, std::move(answer));
}

std::optional<std::string> ObservedDisk::read(const std::string& path, std::string& error) const {
    remember(contents_, path, system::statusOf(path));
    return disk_.read(path, error);
}

FileKind ObservedDisk::kind(const std::string& path) const {
    const FileKind found = disk_.kind(path);
    remember(kinds_, path, found);
    return found;
}

std::vector<FolderEntry> ObservedDisk::list(const std::string& folder) const {
    std::vector<FolderEntry> entries = disk_.list(folder);
    remember(listings_, folder, visibleNames(entries));
    return entries;
}

std::vector<std::string> ObservedDisk::consultedFiles() const {
    std::vector<std::string> paths;
    paths.reserve(contents_.size());
    for (const auto& [path, status] : contents_) paths.push_back(path);
    for (const auto& [path, found] : kinds_)
        if (found != FileKind::folder && !contents_.contains(path)) paths.push_back(path);
    return paths;
}

void ObservedDisk::accept(const std::vector<std::string>& written) {
    // With the folders above them, which writing may have made.
    std::set<std::optional<FileIdentity>> own;
    for (std::string path : written)
        while (!path.empty() && own.insert(identityOf(path)).second) path = folderOf(path);
    for (auto& [folder, names] : listings_)
        for (const std::string& name : visibleNames(disk_.list(folder)))
            if (!names.contains(name) && own.contains(identityOf(joinPath(folder, name)))) names.insert(name);
    for (auto& [path, found] : kinds_)
        if (found == FileKind::missing && own.contains(identityOf(path))) found = disk_.kind(path);
}

bool ObservedDisk::changed() const {
    const auto differs = [](const auto& answers, const auto& ask) {
        return anyOf(answers, [&](const auto& answer) { return ask(answer.first) != answer.second; });
    };
    return differs(contents_, system::statusOf) ||
           differs(kinds_, [&](const std::string& path) { return disk_.kind(path); }) ||
           differs(listings_, [&](const std::string& folder) { return visibleNames(disk_.list(folder)); });
}

} // namespace kiln::cli

#include "core/format.h"
#include "core/paths.h"
#include "core/system.h"
#include "kiln/files.h"

#include <cerrno>
#include <cstring>
#include <unistd.h>

namespace kiln {
namespace {

/// Functions here return an errno value, or 0.
int writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return errno;
        if (count > 0) bytes.remove_prefix(static_cast<size_t>(count));
    }
    return 0;
}

int writeAndClose(int descriptor, std::string_view bytes) {
    if (descriptor < 0) return errno;
    const int failure = writeAll(descriptor, bytes);
    return close(descriptor) != 0 && failure == 0 ? errno : failure;
}

void makeFolders(const std::string& folder) {
    if (folder.empty() || system::makeFolder(folder) != ENOENT) return;
    if (const std::string above = folderOf(folder); above != folder) makeFolders(above);
    system::makeFolder(folder);
}

struct Target {
    const Artifact* file = nullptr;
    /// Where the path leads through any symbolic links, which stay as they are.
    std::string path;
    system::Status old;
    std::string temporary;

    bool isStandardOutput() const { return path == "-" || path == "/dev/stdout"; }
    bool isStream() const { return isStandardOutput() || old.kind > system::Status::Kind::file; }
};

Target targetOf(const Artifact& file) {
    Target target{&file, file.path, {}, {}};
    if (!target.isStandardOutput()) target.old = system::statusOf(file.path);
    // A link to a pipe or a device, such as /dev/fd/3, has no path to follow.
    if (!target.isStream()) target.path = system::followLinks(file.path);
    return target;
}

int writeTemporary(Target& target) {
    const std::string folder = folderOf(target.path);
    bool madeFolders = false;
    for (int attempt = 0;; ++attempt) {
        const std::string name =
            joinPath(folder, formatted(".kiln-{}-{}-{}", getpid(), static_cast<void*>(&target), attempt));
        const int descriptor = system::openFile(name, system::Opening::toCreate);
        if (descriptor >= 0) {
            target.temporary = name;
            if (target.old.kind == system::Status::Kind::file)
                system::prepareReplacement(descriptor, target.old, target.file->bytes.size());
            return writeAndClose(descriptor, target.file->bytes);
        }
        if (errno == ENOENT && !madeFolders) {
            makeFolders(folder);
            madeFolders = true;
        } else if (errno != EEXIST) {
            return errno;
        }
    }
}

} // namespace

std::optional<std::string> writeFiles(const std::vector<Artifact>& files) {
    std::optional<std::string> problem;
    const auto check = [&](const Target& target, int failure) {
        if (failure != 0) problem = formatted("cannot write '{}': {}", target.file->path, std::strerror(failure));
    };
    std::vector<Target> targets;
    targets.reserve(files.size());
    for (const Artifact& file : files) targets.push_back(targetOf(file));

    for (const Target& target : targets) {
        if (problem || !target.isStream()) continue;
        const std::string& bytes = target.file->bytes;
        check(target, target.isStandardOutput()
                          ? writeAll(STDOUT_FILENO, bytes)
                          : writeAndClose(system::openFile(target.path, system::Opening::toWrite), bytes));
    }
    // No temporary file is to be left behind.
    const system::InterruptsHeld held;
    for (Target& target : targets)
        if (!problem && !target.isStream()) check(target, writeTemporary(target));
    for (const Target& target : targets) {
        if (target.temporary.empty()) continue;
        if (!problem) check(target, system::renameFile(target.temporary, target.path));
        if (problem) system::removeFile(target.temporary);
    }
    return problem;
}

} // namespace kiln

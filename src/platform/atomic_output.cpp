#include "platform/atomic_output.h"

#include "platform/system.h"
#include "support/format.h"
#include "support/paths.h"

#include <cerrno>
#include <cstring>
#include <unistd.h>
#include <utility>

namespace kiln {

/// The place where a file is to be written.
struct Destination {
    const Artifact* file = nullptr;
    /// The path after following any symbolic links. The links themselves stay as they are.
    std::string path;
    system::Status old;
    std::optional<int> descriptor;
    std::string temporary;
    bool keepsOwner = true;

    bool isStream() const { return descriptor || old.kind > system::Status::Kind::file; }
};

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

Destination targetOf(const Artifact& file) {
    Destination target;
    target.file = &file;
    target.path = system::followLinks(file.path);
    target.descriptor = descriptorNamedBy(target.path);
    if (!target.descriptor) target.old = system::statusOf(file.path);
    // A link to a pipe may lead to no path.
    if (target.isStream()) target.path = file.path;
    return target;
}

/// Returns a descriptor, or -1 with `errno` set.
int openTemporary(Destination& target) {
    const std::string folder = folderOf(target.path);
    bool madeFolders = false;
    for (int attempt = 0;; ++attempt) {
        const std::string name =
            joinPath(folder, formatted(".kiln-{}-{}-{}", getpid(), static_cast<void*>(&target), attempt));
        const int descriptor = system::openFile(name, system::Opening::toCreate);
        if (descriptor >= 0) {
            target.temporary = name;
            if (target.old.kind == system::Status::Kind::file)
                target.keepsOwner = system::prepareReplacement(descriptor, target.old);
            return descriptor;
        }
        if (errno == ENOENT && !madeFolders) {
            makeFolders(folder);
            madeFolders = true;
        } else if (errno != EEXIST) {
            return -1;
        }
    }
}

int writeTemporary(Destination& target) { return writeAndClose(openTemporary(target), target.file->bytes); }

int writeAt(int descriptor, size_t offset, std::string_view bytes) {
    return lseek(descriptor, static_cast<off_t>(offset), SEEK_SET) < 0 ? errno : writeAll(descriptor, bytes);
}

int resize(int descriptor, size_t size) { return ftruncate(descriptor, static_cast<off_t>(size)) == 0 ? 0 : errno; }

/// Changes the file itself, and puts the old bytes back if that fails.
int overwrite(const std::string& path, std::string_view old, std::string_view bytes) {
    const int descriptor = system::openFile(path, system::Opening::toWrite);
    if (descriptor < 0) return errno;
    // Growing comes first, so that a full disk is met before any old byte is touched.
    const size_t shared = std::min(old.size(), bytes.size());
    int failure = writeAt(descriptor, shared, bytes.substr(shared));
    if (failure == 0) failure = writeAt(descriptor, 0, bytes.substr(0, shared));
    if (failure == 0) failure = resize(descriptor, bytes.size());
    if (failure != 0 && resize(descriptor, old.size()) == 0) writeAt(descriptor, 0, old);
    return close(descriptor) != 0 && failure == 0 ? errno : failure;
}

std::string cannotWrite(const Artifact& file, std::string_view cause) {
    return formatted("cannot write '{}': {}", file.path, cause);
}

} // namespace

std::optional<std::string> editFile(const Artifact& file, std::string_view expected) {
    Destination target = targetOf(file);
    if (target.old.kind != system::Status::Kind::file) return cannotWrite(file, system::notRegular);
    if (!system::isWritable(target.path, target.old)) return cannotWrite(file, "it is read-only");
    const system::FolderLock lock(folderOf(target.path));
    const system::InterruptsHeld held;
    const system::Attributes attributes = system::attributesOf(target.path);
    int failure = target.old.names > 1 ? 0 : writeTemporary(target);
    // As late as can be, to leave another program the least time to save in between.
    std::string error;
    const std::optional<std::string> found = DiskFileSystem().read(target.path, error);
    const bool proceeds = failure == 0 && found == expected;
    const bool renames = proceeds && !target.temporary.empty() && target.keepsOwner &&
                         system::setAttributes(target.temporary, attributes) == 0;
    if (renames) {
        failure = system::renameFile(target.temporary, target.path);
    } else if (proceeds) {
        failure = overwrite(target.path, expected, file.bytes);
        if (failure == 0) failure = system::setAttributes(target.path, attributes);
    }
    if (!target.temporary.empty() && (!renames || failure != 0)) system::removeFile(target.temporary);
    if (failure != 0) return cannotWrite(file, std::strerror(failure));
    if (proceeds || found == file.bytes) return std::nullopt;
    return cannotWrite(file, found ? "it has changed since it was read, and is left as it is" : error);
}

struct GrowingFile::State {
    Artifact file;
    Destination target = targetOf(file);
    /// The descriptor is negative while the file is not open.
    int descriptor = target.descriptor.value_or(-1);

    int closeOwn() {
        return target.descriptor || descriptor < 0 || close(std::exchange(descriptor, -1)) == 0 ? 0 : errno;
    }
    std::optional<std::string> problemOf(int failure) const {
        return failure == 0 ? std::nullopt : std::optional(cannotWrite(file, std::strerror(failure)));
    }
};

GrowingFile::GrowingFile(const std::string& path) : state_(new State{{path, ""}}) {}

GrowingFile::~GrowingFile() {
    state_->closeOwn();
    if (!state_->target.temporary.empty()) system::removeFile(state_->target.temporary);
}

bool GrowingFile::isStream() const { return state_->target.isStream(); }

std::optional<std::string> GrowingFile::append(std::string_view bytes) {
    int& descriptor = state_->descriptor;
    if (descriptor < 0)
        descriptor = isStream() ? system::openFile(state_->target.path, system::Opening::toWrite)
                                : openTemporary(state_->target);
    return state_->problemOf(descriptor < 0 ? errno : writeAll(descriptor, bytes));
}

std::optional<std::string> GrowingFile::commit() {
    Destination& target = state_->target;
    int failure = state_->closeOwn();
    if (failure == 0 && !target.temporary.empty()) failure = system::renameFile(target.temporary, target.path);
    if (failure == 0) target.temporary.clear();
    return state_->problemOf(failure);
}

std::optional<std::string> writeFiles(const std::vector<Artifact>& files) {
    std::optional<std::string> problem;
    const auto check = [&](const Destination& target, int failure) {
        if (failure != 0) problem = cannotWrite(*target.file, std::strerror(failure));
    };
    std::vector<Destination> targets;
    targets.reserve(files.size());
    for (const Artifact& file : files) targets.push_back(targetOf(file));

    for (const Destination& target : targets) {
        if (problem || !target.isStream()) continue;
        const std::string& bytes = target.file->bytes;
        check(target, target.descriptor
                          ? writeAll(*target.descriptor, bytes)
                          : writeAndClose(system::openFile(target.path, system::Opening::toWrite), bytes));
    }
    // No temporary file is to be left behind.
    const system::InterruptsHeld held;
    for (Destination& target : targets)
        if (!problem && !target.isStream()) check(target, writeTemporary(target));
    for (const Destination& target : targets) {
        if (target.temporary.empty()) continue;
        if (!problem) check(target, system::renameFile(target.temporary, target.path));
        if (problem) system::removeFile(target.temporary);
    }
    return problem;
}

} // namespace kiln

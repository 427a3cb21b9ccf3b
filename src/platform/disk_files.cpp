#include "kiln/files.h"
#include "platform/file_identity.h"
#include "platform/system.h"
#include "support/limits.h"

#include <algorithm>
#include <cerrno>
#include <cstring>

#include <sys/stat.h>
#include <unistd.h>

namespace kiln {
namespace {

/// Reads to the end or, in a regular file, only as much as is `wanted`. Returns an errno value, or 0.
int readAll(int descriptor, size_t wanted, std::string& bytes) {
    struct stat status {};
    if (fstat(descriptor, &status) != 0) return errno;
    const size_t expected = S_ISREG(status.st_mode) ? std::min(static_cast<size_t>(status.st_size), wanted) : 0;
    if (expected > limits::inputSize.most) return EFBIG;
    bytes.reserve(expected);
    bytes.resize(expected > 0 ? expected : 65536);
    size_t size = 0;
    while (expected == 0 || size < expected) {
        if (size > limits::inputSize.most) return EFBIG;
        if (size == bytes.size()) bytes.resize(std::min(size * 2, limits::inputSize.most + 1));
        const ssize_t count = ::read(descriptor, bytes.data() + size, bytes.size() - size);
        if (count == 0) break;
        if (count < 0 && errno != EINTR) return errno;
        size += static_cast<size_t>(std::max<ssize_t>(count, 0));
    }
    bytes.resize(size);
    return 0;
}

} // namespace

std::optional<std::string> DiskFileSystem::read(const std::string& path, std::string& error) const {
    return readStart(path, SIZE_MAX, error);
}

std::optional<std::string> DiskFileSystem::readStart(const std::string& path, size_t size, std::string& error) const {
    if (streams_ == Streams::refused && isStream(path)) {
        error = system::notRegular;
        return std::nullopt;
    }
    const int descriptor = path == "-" ? STDIN_FILENO : system::openFile(path, system::Opening::toRead);
    std::string bytes;
    const int failure = descriptor < 0 ? errno : readAll(descriptor, size, bytes);
    if (descriptor >= 0 && path != "-") close(descriptor);
    if (failure == 0) return bytes;
    error = failure == EFBIG ? "it passes the input size limit of " + std::to_string(limits::inputSize.most) + " bytes"
                             : std::strerror(failure);
    return std::nullopt;
}

FileKind DiskFileSystem::kind(const std::string& path) const {
    using Kind = system::Status::Kind;
    const Kind found = path == "-" ? Kind::stream : system::statusOf(path).kind;
    if (found == Kind::missing) return FileKind::missing;
    return found == Kind::folder ? FileKind::folder : FileKind::file;
}

std::vector<FolderEntry> DiskFileSystem::list(const std::string& folder) const {
    std::vector<FolderEntry> entries = system::listFolder(folder);
    std::sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) { return a.name < b.name; });
    return entries;
}

std::string DiskFileSystem::realPath(const std::string& path) const { return realPathOf(path); }

bool DiskFileSystem::isStream(const std::string& path) const {
    return path == "-" || system::statusOf(path).kind == system::Status::Kind::stream;
}

} // namespace kiln

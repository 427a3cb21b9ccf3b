#ifndef _WIN32
#include "platform/system.h"
#include "support/paths.h"
#include "support/text.h"

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <dirent.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

namespace kiln::system {
namespace {

constexpr int interrupts[] = {SIGINT, SIGTERM, SIGHUP};

/// Changes the mask for the signals whose bit is not in `except`. Returns a bit for each that was blocked.
unsigned maskInterrupts(int how, unsigned except) {
    sigset_t chosen;
    sigset_t before;
    sigemptyset(&chosen);
    for (const int signal : interrupts)
        if ((except >> signal & 1) == 0) sigaddset(&chosen, signal);
    pthread_sigmask(how, &chosen, &before);
    unsigned blocked = 0;
    for (const int signal : interrupts) blocked |= sigismember(&before, signal) == 1 ? 1U << signal : 0;
    return blocked;
}

} // namespace

std::string workingFolder() {
    std::array<char, 4096> path;
    return getcwd(path.data(), path.size()) ? path.data() : "";
}

Status statusOf(const std::string& path) {
    struct stat status {};
    if (stat(path.empty() ? "." : path.c_str(), &status) != 0) return {};
    Status::Kind kind = Status::Kind::stream;
    if (S_ISREG(status.st_mode)) kind = Status::Kind::file;
    if (S_ISDIR(status.st_mode)) kind = Status::Kind::folder;
    return {kind,
            {status.st_dev, status.st_ino},
            static_cast<uint64_t>(status.st_size),
            static_cast<int64_t>(static_cast<uint64_t>(status.st_mtim.tv_sec) * 1'000'000'000 +
                                 static_cast<uint64_t>(status.st_mtim.tv_nsec)),
            status.st_mode & 0777,
            status.st_uid,
            status.st_gid,
            status.st_nlink};
}

bool isWritable(const std::string& path, const Status& status) {
    return (status.permissions & 0222) != 0 && access(path.c_str(), W_OK) == 0;
}

std::string followLinks(const std::string& path) {
    std::string target = path;
    for (int hops = 0; hops < 40 && !descriptorNamedBy(target); ++hops) {
        std::array<char, 4096> link;
        const ssize_t size = readlink(target.c_str(), link.data(), link.size());
        if (size < 0) break;
        target = joinPath(folderOf(target), {link.data(), static_cast<size_t>(size)});
    }
    return target;
}

std::string canonicalPath(const std::string& path) {
    std::array<char, PATH_MAX> resolved;
    return realpath(path.empty() ? "." : path.c_str(), resolved.data()) ? resolved.data() : "";
}

std::vector<FolderEntry> listFolder(const std::string& folder) {
    std::vector<FolderEntry> entries;
    DIR* stream = opendir(folder.empty() ? "." : folder.c_str());
    if (!stream) return entries;
    while (const dirent* entry = readdir(stream)) {
        const std::string name = entry->d_name;
        if (name == "." || name == "..") continue;
        const Status::Kind kind = entry->d_type == DT_REG ? Status::Kind::file : statusOf(joinPath(folder, name)).kind;
        if (kind == Status::Kind::file || (kind == Status::Kind::folder && entry->d_type != DT_LNK))
            entries.push_back({name, kind == Status::Kind::file ? FileKind::file : FileKind::folder});
    }
    closedir(stream);
    return entries;
}

int openFile(const std::string& path, Opening opening) {
    int access = opening == Opening::toRead ? O_RDONLY : O_WRONLY;
    if (opening == Opening::toCreate) access |= O_CREAT | O_EXCL;
    return open(path.c_str(), access | O_CLOEXEC, 0666);
}

bool prepareReplacement(int descriptor, const Status& old) {
    const bool keepsOwner = fchown(descriptor, old.owner, old.group) == 0;
    fchmod(descriptor, old.permissions);
    return keepsOwner;
}

Attributes attributesOf(const std::string& path) {
    struct stat status {};
    stat(path.c_str(), &status);
    Attributes attributes{status.st_mode & 07777, {}};
#ifdef __linux__
    const auto fetched = [](const auto& fetch) {
        std::string bytes(XATTR_SIZE_MAX, '\0');
        bytes.resize(static_cast<size_t>(std::max<ssize_t>(fetch(bytes.data(), bytes.size()), 0)));
        return bytes;
    };
    const std::string names = fetched([&](char* out, size_t size) { return listxattr(path.c_str(), out, size); });
    for (const std::string_view name : split(names, '\0'))
        if (!name.empty())
            attributes.extended[std::string(name)] = fetched(
                [&](char* out, size_t size) { return getxattr(path.c_str(), std::string(name).c_str(), out, size); });
#endif
    return attributes;
}

int setAttributes(const std::string& path, const Attributes& attributes) {
    // Only what differs is set, since a user may have no right to set the rest.
    Attributes present = attributesOf(path);
#ifdef __linux__
    for (const auto& [name, value] : attributes.extended)
        if ((!present.extended.contains(name) || present.extended[name] != value) &&
            setxattr(path.c_str(), name.c_str(), value.data(), value.size(), 0) != 0)
            return errno;
#endif
    return present.mode == attributes.mode || chmod(path.c_str(), attributes.mode) == 0 ? 0 : errno;
}

void touchFile(const std::string& path) { utimensat(AT_FDCWD, path.c_str(), nullptr, 0); }

int makeFolder(const std::string& path) { return mkdir(path.c_str(), 0777) == 0 ? 0 : errno; }
int renameFile(const std::string& from, const std::string& to) {
    return rename(from.c_str(), to.c_str()) == 0 ? 0 : errno;
}
void removeFile(const std::string& path) { unlink(path.c_str()); }

std::optional<std::chrono::nanoseconds> threadTime() {
    timespec used{};
    if (clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used) != 0) return {};
    return std::chrono::seconds(used.tv_sec) + std::chrono::nanoseconds(used.tv_nsec);
}

FolderLock::FolderLock(const std::string& folder) : handle_(openFile(folder.empty() ? "." : folder, Opening::toRead)) {
    flock(static_cast<int>(handle_), LOCK_EX);
}
FolderLock::~FolderLock() { close(static_cast<int>(handle_)); }

InterruptsHeld::InterruptsHeld() : before_(maskInterrupts(SIG_BLOCK, 0)) {}
InterruptsHeld::~InterruptsHeld() { maskInterrupts(SIG_UNBLOCK, before_); }

} // namespace kiln::system
#endif

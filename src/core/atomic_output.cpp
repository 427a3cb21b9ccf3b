#include "core/format.h"
#include "core/paths.h"
#include "kiln/files.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <sys/stat.h>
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
    if (folder.empty() || mkdir(folder.c_str(), 0777) == 0 || errno != ENOENT) return;
    makeFolders(folderOf(folder));
    mkdir(folder.c_str(), 0777);
}

struct Target {
    const Artifact* file = nullptr;
    /// Where the path leads through any symbolic links, which stay as they are.
    std::string path;
    /// 0 for a new file.
    mode_t mode = 0;
    std::string temporary;

    bool isStandardOutput() const { return path == "-" || path == "/dev/stdout"; }
    bool isStream() const { return isStandardOutput() || (mode != 0 && !S_ISREG(mode)); }
};

Target targetOf(const Artifact& file) {
    Target target{&file, file.path, 0, {}};
    struct stat status {};
    for (int hops = 0; hops < 40 && !target.isStandardOutput() && lstat(target.path.c_str(), &status) == 0; ++hops) {
        target.mode = status.st_mode;
        if (!S_ISLNK(status.st_mode)) break;
        // A link to a pipe or a device, such as /dev/fd/3, has no path to follow.
        if (stat(target.path.c_str(), &status) == 0 && !S_ISREG(status.st_mode)) break;
        std::array<char, 4096> link{};
        if (readlink(target.path.c_str(), link.data(), link.size() - 1) < 0) break;
        target.path = joinPath(folderOf(target.path), link.data());
        target.mode = 0;
    }
    return target;
}

int writeTemporary(Target& target) {
    const std::string folder = folderOf(target.path);
    bool madeFolders = false;
    for (int attempt = 0;; ++attempt) {
        const std::string name =
            joinPath(folder, formatted(".kiln-{}-{}-{}", getpid(), static_cast<void*>(&target), attempt));
        const int descriptor = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            target.temporary = name;
            if (target.mode != 0) fchmod(descriptor, target.mode & 0777);
#ifdef __linux__
            // Without its blocks, ext4 would write the file out before renaming it, which takes longer than compiling.
            if (target.mode != 0) fallocate(descriptor, 0, 0, static_cast<off_t>(target.file->bytes.size()));
#endif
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

/// An interrupt waits until no temporary file is left.
class InterruptsHeld {
public:
    InterruptsHeld() {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
        pthread_sigmask(SIG_BLOCK, &held, &before_);
    }
    ~InterruptsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }
    InterruptsHeld(const InterruptsHeld&) = delete;
    InterruptsHeld& operator=(const InterruptsHeld&) = delete;

private:
    sigset_t before_{};
};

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
        check(target, target.isStandardOutput() ? writeAll(STDOUT_FILENO, bytes)
                                                : writeAndClose(open(target.path.c_str(), O_WRONLY), bytes));
    }
    const InterruptsHeld held;
    for (Target& target : targets)
        if (!problem && !target.isStream()) check(target, writeTemporary(target));
    for (const Target& target : targets) {
        if (target.temporary.empty()) continue;
        if (!problem && rename(target.temporary.c_str(), target.path.c_str()) != 0) check(target, errno);
        if (problem) unlink(target.temporary.c_str());
    }
    return problem;
}

} // namespace kiln

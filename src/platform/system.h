#pragma once

#include "kiln/files.h"

#include <chrono>
#include <cstdint>
#include <string_view>

/// What differs between operating systems. Paths are UTF-8. An `int` result is 0, or an `errno` value.
namespace kiln::system {

struct Status {
    enum class Kind { missing, file, folder, stream };

    Kind kind = Kind::missing;
    /// Two names of one file have the same identity.
    std::pair<uint64_t, uint64_t> identity{};
    uint64_t size = 0;
    /// The time of the last change, in the system's own unit.
    int64_t modified = 0;
    unsigned permissions = 0;
    unsigned owner = 0;
    unsigned group = 0;
    /// How many hard links it has.
    uint64_t names = 0;

    bool operator==(const Status&) const = default;
};

inline constexpr std::string_view notRegular = "it is not a regular file";

/// Absolute, with forward slashes.
std::string workingFolder();
/// Through symbolic links.
Status statusOf(const std::string& path);
/// Whether this process may change the file, and its permissions do not mark it as read-only.
bool isWritable(const std::string& path, const Status& status);
/// Where a path leads through symbolic links, even to a file that does not exist yet. Stops at a descriptor's name.
std::string followLinks(const std::string& path);
/// The absolute path, without links, of a file or folder that exists. It is empty after a failure.
std::string canonicalPath(const std::string& path);
/// Lists a folder in no particular order, leaving out links to folders.
std::vector<FolderEntry> listFolder(const std::string& folder);

enum class Opening { toRead, toWrite, toCreate };
/// A binary descriptor, or -1 with `errno` set. `toWrite` does not truncate, and `toCreate` fails if the file exists.
int openFile(const std::string& path, Opening opening);
/// Readies a new file that is to take an old one's place. False if it cannot get the old one's owner.
bool prepareReplacement(int descriptor, const Status& old);

/// What a file has beside its bytes, and loses when it is replaced or written: set-id bits and extended attributes.
struct Attributes {
    unsigned mode = 0;
    std::map<std::string, std::string> extended;
};
Attributes attributesOf(const std::string& path);
int setAttributes(const std::string& path, const Attributes& attributes);

/// Sets the time of the last change to now.
void touchFile(const std::string& path);
int makeFolder(const std::string& path);
/// Renames atomically, and replaces `to` if that exists.
int renameFile(const std::string& from, const std::string& to);
void removeFile(const std::string& path);

/// The processor time that this thread has used, where the system tells.
std::optional<std::chrono::nanoseconds> threadTime();

/// While this lock exists, any other kiln that wants the same folder waits.
class FolderLock {
public:
    explicit FolderLock(const std::string& folder);
    ~FolderLock();
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;

private:
    intptr_t handle_;
};

/// While this object exists, an interrupt is held back.
class InterruptsHeld {
public:
    InterruptsHeld();
    ~InterruptsHeld();
    InterruptsHeld(const InterruptsHeld&) = delete;
    InterruptsHeld& operator=(const InterruptsHeld&) = delete;

private:
    /// The signals that were held already.
    [[maybe_unused]] unsigned before_ = 0;
};

} // namespace kiln::system

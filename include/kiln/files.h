#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kiln {

enum class FileKind { missing, file, folder };

struct FolderEntry {
    std::string name;
    FileKind kind = FileKind::file;
};

/// The library's only way to read. Paths use `/`. Several threads may call one instance at once.
class FileSystem {
public:
    virtual ~FileSystem() = default;
    /// The file's bytes, or nothing with the cause in `error`.
    virtual std::optional<std::string> read(const std::string& path, std::string& error) const = 0;
    /// Reads at least the first `size` bytes of a file that has so many. By default, all of it.
    virtual std::optional<std::string> readStart(const std::string& path, size_t /*size*/, std::string& error) const {
        return read(path, error);
    }
    virtual FileKind kind(const std::string& path) const = 0;
    /// A folder's entries in byte order of their names; empty if there is no such folder.
    virtual std::vector<FolderEntry> list(const std::string& folder) const = 0;
    /// Where a path leads once every link is followed, even if nothing is there yet. By default there are no links.
    virtual std::string realPath(const std::string& path) const;
    /// Whether it is a pipe or a device, which can make a reader wait for ever.
    virtual bool isStream(const std::string& /*path*/) const { return false; }
};

/// The real disk. The path `-` is standard input. Links to folders are not listed, so a walk always ends.
class DiskFileSystem final : public FileSystem {
public:
    /// A server refuses pipes and devices, since its own messages come through one.
    enum class Streams { read, refused };

    explicit DiskFileSystem(Streams streams = Streams::read) : streams_(streams) {}

    std::optional<std::string> read(const std::string& path, std::string& error) const override;
    std::optional<std::string> readStart(const std::string& path, size_t size, std::string& error) const override;
    FileKind kind(const std::string& path) const override;
    std::vector<FolderEntry> list(const std::string& folder) const override;
    std::string realPath(const std::string& path) const override;
    bool isStream(const std::string& path) const override;

private:
    Streams streams_;
};

/// Files held in memory, optionally in front of another file system.
class MemoryFileSystem final : public FileSystem {
public:
    explicit MemoryFileSystem(const FileSystem* behind = nullptr) : behind_(behind) {}
    void set(const std::string& path, std::string bytes);
    /// What is behind shows again.
    void remove(const std::string& path);

    std::optional<std::string> read(const std::string& path, std::string& error) const override;
    FileKind kind(const std::string& path) const override;
    std::vector<FolderEntry> list(const std::string& folder) const override;
    std::string realPath(const std::string& path) const override;
    bool isStream(const std::string& path) const override;

private:
    const FileSystem* behind_;
    std::map<std::string, std::string> files_;
};

/// What tells an earlier result, which may be replaced, from a file that somebody wrote.
struct ResultKind {
    /// Whether a file with these bytes is a compiled result of this kind. Null if its bytes cannot tell.
    std::function<bool(std::string_view bytes)> matches = {};
    /// People may go on to change such a file, so a match does not show that it is safe to replace.
    bool isEditable = true;
    /// If the result is a folder, this names the file in it whose bytes identify the whole. Empty means the file
    /// itself.
    std::string witness = {};
};

struct Artifact {
    std::string path;
    std::string bytes;
    ResultKind kind = {};
};

/// Writes the files to disk, making folders as needed. No old file is replaced until every new one is complete.
/// The path `-` is standard output. Returns what went wrong, if anything did.
std::optional<std::string> writeFiles(const std::vector<Artifact>& files);

} // namespace kiln

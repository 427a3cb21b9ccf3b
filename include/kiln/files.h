#pragma once

#include <map>
#include <optional>
#include <string>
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
    /// At least the first `size` bytes of a file that has so many. By default, all of it.
    virtual std::optional<std::string> readStart(const std::string& path, size_t /*size*/, std::string& error) const {
        return read(path, error);
    }
    virtual FileKind kind(const std::string& path) const = 0;
    /// A folder's entries in byte order of their names; empty if there is no such folder.
    virtual std::vector<FolderEntry> list(const std::string& folder) const = 0;
};

/// The real disk. The path `-` is standard input. Links to folders are not listed, so a walk always ends.
class DiskFileSystem final : public FileSystem {
public:
    std::optional<std::string> read(const std::string& path, std::string& error) const override;
    std::optional<std::string> readStart(const std::string& path, size_t size, std::string& error) const override;
    FileKind kind(const std::string& path) const override;
    std::vector<FolderEntry> list(const std::string& folder) const override;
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

private:
    const FileSystem* behind_;
    std::map<std::string, std::string> files_;
};

struct Artifact {
    std::string path;
    std::string bytes;
};

/// Writes the files to disk, making folders as needed. No old file is replaced until every new one is complete.
/// The path `-` is standard output. Returns what went wrong, if anything did.
std::optional<std::string> writeFiles(const std::vector<Artifact>& files);

} // namespace kiln

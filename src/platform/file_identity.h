#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace kiln {

/// The same for every spelling of one file or folder, even of one that does not exist yet.
struct FileIdentity {
    /// The identity of the file, or else of the nearest folder above it that exists.
    std::pair<uint64_t, uint64_t> existing;
    /// The way from that folder down to the file.
    std::string missing;

    bool operator==(const FileIdentity&) const = default;
    bool operator<(const FileIdentity& other) const {
        return existing != other.existing ? existing < other.existing : missing < other.missing;
    }
};

/// Gives nothing for a pipe or a device, where writing replaces nothing.
std::optional<FileIdentity> identityOf(const std::string& path);

/// Absolute, and with every link followed. Empty if the system cannot tell.
std::string realPathOf(const std::string& path);

} // namespace kiln

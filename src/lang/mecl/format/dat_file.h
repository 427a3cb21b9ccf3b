#pragma once

#include "support/bytes.h"

#include <array>
#include <vector>

/// The archive of th10 and later, such as `th17.dat`. Its files are compressed with LZSS, and their beginnings are
/// encrypted.
namespace kiln::mecl {

struct DatKey {
    uint8_t first;
    uint8_t step;
    uint32_t blockSize;
    /// Only so many bytes are encrypted, rounded up to whole blocks.
    uint32_t extent;
};

/// A file's name chooses one of these, and each game has its own.
using DatKeys = std::array<DatKey, 8>;

struct DatEntry {
    std::string name;
    size_t offset;
    size_t storedSize;
    size_t size;
};

/// Both throw `Malformed`.
std::vector<DatEntry> readDatTable(std::string_view archive);
std::string unpackDatEntry(std::string_view archive, const DatEntry& entry, const DatKeys& keys);

} // namespace kiln::mecl

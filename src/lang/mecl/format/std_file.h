#pragma once

#include "lang/mecl/format/timed_script.h"

#include <array>

/// The `.std` format of th10 and later, which holds a stage's background: objects, their places, and the camera's
/// script.
namespace kiln::mecl {

inline constexpr size_t stdInstructionHeaderSize = 8;
inline constexpr size_t stdNameSize = 128;
inline constexpr uint16_t usualInstanceFlags = 256;

/// A rectangle that shows one script of the background's ANM file.
struct StdQuad {
    uint16_t type = 0;
    uint16_t size = sizeof(StdQuad);
    uint16_t script = 0;
    uint16_t reserved = 0;
    /// These are x, y, z, the width and the height.
    std::array<float, 5> box = {};
};

struct StdObject {
    uint16_t id = 0;
    uint16_t layer = 0;
    /// These are x, y, z, the width, the height and the depth.
    std::array<float, 6> box = {};
    std::vector<StdQuad> quads = {};
};

struct StdInstance {
    uint16_t object;
    uint16_t flags;
    std::array<float, 3> position;
};

struct StdFile {
    uint32_t reserved = 0;
    /// The name is padded with zeros.
    std::string anmName = std::string(stdNameSize, '\0');
    std::vector<StdObject> objects;
    std::vector<StdInstance> instances;
    TimedScript script;
};

/// Throws `Malformed`.
StdFile readStdFile(std::string_view bytes);
std::string writeStdFile(const StdFile& file);

} // namespace kiln::mecl

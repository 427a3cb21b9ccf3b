#pragma once

#include "lang/mecl/format/texture.h"
#include "lang/mecl/format/timed_script.h"

#include <array>
#include <optional>

/// The `.anm` format of th10 and later. Each entry has a texture, the sprites in it, and scripts that animate sprites.
namespace kiln::mecl {

inline constexpr size_t anmInstructionHeaderSize = 8;

/// The games differ in these parts of the format.
struct AnmLayout {
    /// th10 has the header's fields in another order.
    bool hasOldHeader;
    /// A sprite has 4 numbers, or 9 from th19 on.
    size_t spriteNumberCount;
    /// From th19 on, a texture is a whole PNG or JPEG file.
    bool holdsPictureFiles;

    bool hasVersion(uint32_t version) const { return hasOldHeader ? version == 4 : version == 7 || version == 8; }
};

struct AnmHeader {
    uint32_t version, width, height, format, x, y, priority, colourKey, hasData, lowResScale, jpegQuality, maxWidth,
        maxHeight;
    /// The writer works these out.
    uint32_t spriteCount, scriptCount, nameOffset, textureOffset, nextOffset;
};

struct AnmField {
    struct Place {
        uint8_t offset;
        /// This is 0 for a field that the header lacks.
        uint8_t size;
    };

    /// A field that no source can set has no name.
    std::string_view name;
    uint32_t AnmHeader::*value;
    Place inOldHeader;
    Place inNewHeader;

    Place placeIn(AnmLayout layout) const { return layout.hasOldHeader ? inOldHeader : inNewHeader; }
};

inline constexpr AnmField anmFields[] = {
    {"version", &AnmHeader::version, {40, 4}, {0, 4}},
    {"width", &AnmHeader::width, {12, 4}, {10, 2}},
    {"height", &AnmHeader::height, {16, 4}, {12, 2}},
    {"format", &AnmHeader::format, {20, 4}, {14, 2}},
    {"xOffset", &AnmHeader::x, {32, 4}, {20, 2}},
    {"yOffset", &AnmHeader::y, {36, 4}, {22, 2}},
    {"memoryPriority", &AnmHeader::priority, {44, 4}, {24, 4}},
    {"colorKey", &AnmHeader::colourKey, {24, 4}, {0, 0}},
    {"hasData", &AnmHeader::hasData, {52, 2}, {32, 2}},
    {"lowResScale", &AnmHeader::lowResScale, {54, 1}, {34, 1}},
    {"jpegQuality", &AnmHeader::jpegQuality, {55, 1}, {35, 1}},
    {"maxWidth", &AnmHeader::maxWidth, {60, 2}, {40, 2}},
    {"maxHeight", &AnmHeader::maxHeight, {62, 2}, {42, 2}},
    {"", &AnmHeader::spriteCount, {0, 4}, {4, 2}},
    {"", &AnmHeader::scriptCount, {4, 4}, {6, 2}},
    {"", &AnmHeader::nameOffset, {28, 4}, {16, 4}},
    {"", &AnmHeader::textureOffset, {48, 4}, {28, 4}},
    {"", &AnmHeader::nextOffset, {56, 4}, {36, 4}},
};

/// The game counts sprites and scripts through the whole file, and takes no notice of their ids.
struct AnmSprite {
    int32_t id = 0;
    /// The first four are x, y, the width and the height.
    std::array<float, 9> numbers = {0, 0, 0, 0, 0, 0, 1, 1, 0};
};

struct AnmScript {
    int32_t id = 0;
    TimedScript script = {};
};

struct AnmEntry {
    AnmHeader header = {};
    std::string name = {};
    std::vector<AnmSprite> sprites = {};
    std::vector<AnmScript> scripts = {};
    std::optional<Texture> texture = {};
};

using AnmFile = std::vector<AnmEntry>;

/// Throws `Malformed`.
AnmFile readAnmFile(std::string_view bytes, AnmLayout layout);
std::string writeAnmFile(const AnmFile& file, AnmLayout layout);

} // namespace kiln::mecl

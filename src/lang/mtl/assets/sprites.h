#pragma once

#include "draw/image.h"
#include "support/bytes.h"

#include <array>
#include <map>
#include <optional>

namespace kiln::mtl {

struct Sprite {
    draw::Image image;
    /// The axis is measured from the sprite's top left corner.
    int axisX = 0;
    int axisY = 0;
    /// Its clear pixels are those of colour 0, and still have that colour.
    bool hasPalette = false;
};

/// An SFF file of version 1 or 2. The bytes must outlive it. What is wrong in them throws `Malformed`.
class SpriteFile {
public:
    using Number = std::pair<int32_t, int32_t>;

    static constexpr size_t headerSize = 64;
    /// Needs only the header.
    static int versionOf(std::string_view bytes);

    /// Reads only the list of sprites.
    explicit SpriteFile(std::string_view bytes);

    /// The colours that take the place of one palette.
    struct Recolouring {
        /// These are the bytes of an ACT file, for the character's first palette.
        std::string_view act;
        /// Without those, a version 2 file's palette `source` gives way to its palette `destination`.
        Number source;
        Number destination;
    };

    std::vector<Number> numbers() const;
    std::optional<Sprite> find(Number number, const Recolouring& recolouring = {}) const;
    /// Returns the first palette number that a version 2 file has twice. The engine takes the first palette for both.
    std::optional<Number> repeatedPalette() const { return repeatedPalette_; }

private:
    enum class Packing : uint8_t {
        none = 0,
        rle8 = 2,
        rle5 = 3,
        lz5 = 4,
        indexedPng = 10,
        png24 = 11,
        png32 = 12,
        pcx = 255
    };

    struct Row {
        /// This is the place of the row itself in the file.
        size_t place = 0;
        int axisX = 0;
        int axisY = 0;
        int width = 0;
        int height = 0;
        Packing packing = Packing::pcx;
        int depth = 8;
        uint64_t offset = 0;
        uint64_t size = 0;
        /// In version 1 this is the palette's offset. In version 2 it is the palette's index.
        uint64_t palette = 0;
    };

    using Palette = std::array<draw::Colour, 256>;

    void listChain(ByteReader& in);
    void listTable(ByteReader& in);
    void listPalettes(ByteReader& in);
    void add(Number number, Row row, size_t link);
    Palette paletteOf(const Row& row, const Recolouring& recolouring) const;
    Palette paletteInTable(size_t index) const;
    draw::Image unpack(const Row& row, const Recolouring& recolouring) const;

    ByteReader file_;
    std::vector<Row> rows_;
    std::map<Number, size_t> byNumber_;
    /// The palettes that are the character's own, which an ACT file replaces.
    std::vector<uint64_t> ownPalettes_;
    /// For each palette of version 2, this is the index of the first with its number.
    std::vector<size_t> firstPalettes_;
    std::map<Number, size_t> palettesByNumber_;
    std::optional<Number> repeatedPalette_;
};

} // namespace kiln::mtl

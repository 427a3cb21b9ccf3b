#pragma once

#include "lang/mtl/engine/state/entity.h"

namespace kiln::mtl::engine {

/// A change of all colours, as a PalFX makes it in one tick. Its parts apply in this order.
struct Tint {
    using Channels = std::array<float, 3>;

    bool inverts = false;
    /// This is 0 for grey, and 1 for the full colour.
    float colour = 1;
    /// This is added to red, green and blue, which run to 255.
    Channels add{};
    Channels multiply{1, 1, 1};

    bool operator==(const Tint&) const = default;
    /// Returns the tint that the engine makes of this one and AllPalFX.
    Tint with(const Tint& other) const;
};

/// The sprites that have palette `source` are drawn with palette `destination`.
struct PaletteRemap {
    using Number = std::pair<int32_t, int32_t>;

    Number source{1, 1};
    Number destination{1, 1};
};

/// The layers of a picture, from the back to the front. The stage's backgrounds lie between them.
enum class Layer : uint8_t { behindStage, under, players, onTop };

/// One sprite to draw.
struct Figure {
    const Element* element = nullptr;
    /// The sprite is that of the character with this index, unless `source` names some of the game's effects.
    size_t character = 0;
    AnimSource source = ownFile;
    /// This is a place on the stage in the screen's units, or with `isOnScreen` one from the screen's top centre.
    Vector position;
    bool isOnScreen = false;
    /// This is the size of one of the sprite's pixels. The effects' files have a scale of their own too.
    Vector scale{1, 1};
    /// The angle is in degrees, anticlockwise for a figure that faces right.
    float angle = 0;
    float facing = 1;
    Transparency transparency = {};
    Tint tint = {};
    PaletteRemap remap = {};
    Layer layer = Layer::players;
    int32_t priority = 0;
    /// A SuperPause darkens all that is not its owner's.
    float brightness = 1;
    bool castsShadow = false;
};

} // namespace kiln::mtl::engine

#pragma once

#include "draw/shapes.h"
#include "lang/mtl/preview/artwork.h"
#include "lang/mtl/preview/ink.h"

namespace kiln::mtl {

inline constexpr draw::Colour backdrop = draw::rgb(0x3C4654);
inline constexpr draw::Colour lettering = draw::rgb(0xF0F0F0);

/// Turns anticlockwise around the origin.
draw::Matrix rotation(double degrees);
/// Returns the nearest edge between two pixels. It fits an int, however far away the place is.
int pixelAt(double place);

/// The least and the greatest corner of what an element shows, its axis included.
engine::Box extentOf(const engine::Element& element, const Sprite* sprite);

/// `placing` takes a point from the axis, in the AIR file's units, into the picture. Gives the pixels that it visited.
size_t paintSprite(draw::Image& picture, const Sprite& sprite, const engine::SpriteDrawing& drawing,
                   const draw::Matrix& placing, const Ink& ink);

/// Blue where it can be hit, red where it hits, and a cross on its axis.
size_t paintBoxes(draw::Image& picture, const engine::Element& element, const draw::Matrix& placing);

} // namespace kiln::mtl

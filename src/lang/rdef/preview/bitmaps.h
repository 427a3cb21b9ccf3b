#pragma once

#include "draw/image.h"
#include "lang/rdef/format/message.h"

/// Pictures that are stored as their pixels. Those that draw throw `Malformed`.
namespace kiln::rdef {

/// A mini or large icon, in the system's palette.
draw::Image drawBitmapIcon(std::string_view data, int side);

/// An archived BBitmap, as its message has it.
struct ArchivedBitmap {
    std::string frame;
    std::string space;
    std::string rowSize;
    std::string pixels;
};

/// The one that these bytes are, or those in the archive that they are, such as a picture button's.
std::vector<ArchivedBitmap> bitmapsIn(std::string_view data);
draw::Image drawBitmap(const ArchivedBitmap& bitmap);

} // namespace kiln::rdef

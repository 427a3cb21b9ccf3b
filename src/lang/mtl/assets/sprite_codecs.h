#pragma once

#include "draw/image.h"
#include "support/bytes.h"

/// The ways in which an SFF file packs pixels. Each gives `count` indexes into a palette, or throws `Malformed`.
namespace kiln::mtl {

/// Rows are `stride` long, of which `width` count.
std::string unpackPcx(ByteReader in, size_t width, size_t stride, size_t count);
std::string unpackRle8(ByteReader in, size_t count);
std::string unpackRle5(ByteReader in, size_t count);
std::string unpackLz5(ByteReader in, size_t count);

/// The PNG's own palette is passed over, so that each pixel's red is its index.
draw::Image unpackIndexedPng(ByteReader in);
draw::Image unpackPng(ByteReader in);

} // namespace kiln::mtl

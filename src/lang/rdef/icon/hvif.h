#pragma once

#include "lang/rdef/icon/vector_icon.h"

/// The Haiku Vector Icon Format.
namespace kiln::rdef {

/// Throws `Malformed`. An `early` form of the format, which Haiku cannot read, gives a stroke's cap a byte of its own.
VectorIcon readHvif(std::string_view bytes, bool early = false);
/// Reports each figure that the format cannot hold, and then abandons.
std::string writeHvif(Session& session, const VectorIcon& icon);

/// The codes that the reader and the writer share.
namespace hvif {

/// Each list starts with its length, in one byte.
inline constexpr size_t longestList = 255;
/// A coordinate of two bytes counts steps of this size from the least.
inline constexpr double coordinateSteps = 102;
inline constexpr double leastCoordinate = -128;
inline constexpr double mostCoordinate = 192;
/// A coordinate of one byte is a whole number, stored with this added.
inline constexpr int shortCoordinateBias = 32;
/// A pen's width is a whole number, stored with this added.
inline constexpr int widthBias = 128;
inline constexpr double detailSteps = 63.75;

enum StyleKind : uint8_t { withAlpha = 1, gradient, opaque, greyWithAlpha, opaqueGrey };
enum GradientFlag : uint8_t { gradientHasMatrix = 2, allOpaque = 4, allGrey = 16 };
enum PathFlag : uint8_t { closed = 2, hasCommands = 4, onlyLines = 8 };
enum PathCommand : uint8_t { across, down, line, curve };
enum TransformerKind : uint8_t { byAffine = 20, byContour, byPerspective, byStroke };
inline constexpr uint8_t figureOfPaths = 10;
enum FigureFlag : uint8_t { hasMatrix = 2, hinted = 4, hasDetail = 8, hasTransformers = 16, isMoved = 32 };

} // namespace hvif
} // namespace kiln::rdef

#include "lang/rdef/icon/svg/nanosvg_bridge.h"

#include "support/portable_math.h"

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

// NOLINTBEGIN(readability-identifier-naming)
#define sinf kiln::portable::sin<float>
#define cosf kiln::portable::cos<float>
#define acosf kiln::portable::acos<float>
#define pow kiln::portable::pow<double>
// NOLINTEND(readability-identifier-naming)
#define NSVG_EXPORT static
#define NANOSVG_CPLUSPLUS
#define NANOSVG_ALL_COLOR_KEYWORDS
#define NANOSVG_IMPLEMENTATION
#include <nanosvg.h>

namespace kiln::rdef::svg {
namespace {

/// NanoSVG computes in single precision.
bool isNear(draw::Point a, draw::Point b) {
    return std::abs(a.x - b.x) + std::abs(a.y - b.y) <= 1e-5 * (1 + std::abs(a.x) + std::abs(a.y));
}

/// NanoSVG gives a start, and then three points for each curve. A line has its handles at its thirds.
VectorIcon::Path pathOf(const NSVGpath& curves) {
    const auto pointAt = [&](ptrdiff_t index) { return draw::Point{curves.pts[2 * index], curves.pts[2 * index + 1]}; };
    VectorIcon::Path path{{{pointAt(0), pointAt(0), pointAt(0)}}, curves.closed != 0};
    std::vector<VectorIcon::Path::Node>& nodes = path.nodes;
    for (int index = 3; index < curves.npts; index += 3) {
        const draw::Point from = nodes.back().point;
        const draw::Point to = pointAt(index);
        const auto along = [&](double part) {
            return draw::Point{std::lerp(from.x, to.x, part), std::lerp(from.y, to.y, part)};
        };
        const bool isLine = isNear(pointAt(index - 2), along(1.0 / 3)) && isNear(pointAt(index - 1), along(2.0 / 3));
        if (!isLine) nodes.back().out = pointAt(index - 2);
        nodes.push_back({to, isLine ? to : pointAt(index - 1), to});
    }
    while (path.closed && nodes.size() > 1 && isNear(nodes.back().point, nodes[0].point) &&
           nodes[0].in == nodes[0].point) {
        if (nodes.back().in != nodes.back().point) nodes[0].in = nodes.back().in;
        nodes.pop_back();
    }
    return path;
}

} // namespace

std::vector<VectorIcon::Path> outlineOfElement(std::string_view element, draw::Point viewport) {
    constexpr float dotsPerInch = 96;
    std::string text =
        formatted(R"(<svg viewBox="0 0 {} {}" font-size="16">{}</svg>)", viewport.x, viewport.y, element);
    const std::unique_ptr<NSVGimage, void (*)(NSVGimage*)> image(nsvgParse(text.data(), "px", dotsPerInch), nsvgDelete);
    if (!image) throw std::bad_alloc();
    std::vector<VectorIcon::Path> paths;
    for (const NSVGpath* each = image->shapes ? image->shapes->paths : nullptr; each; each = each->next)
        paths.push_back(pathOf(*each));
    std::reverse(paths.begin(), paths.end());
    return paths;
}

std::optional<draw::Colour> colourNamed(std::string_view name) {
    for (const NSVGNamedColor& each : nsvg__colors)
        if (each.name == name)
            return draw::Colour{static_cast<uint8_t>(each.color), static_cast<uint8_t>(each.color >> 8),
                                static_cast<uint8_t>(each.color >> 16), UINT8_MAX};
    return std::nullopt;
}

} // namespace kiln::rdef::svg

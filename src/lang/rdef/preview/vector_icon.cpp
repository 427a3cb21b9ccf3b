#include "lang/rdef/preview/vector_icon.h"

#include "support/searching.h"

#include <cmath>

namespace kiln::rdef {
namespace {

draw::Polyline flattened(const VectorIcon::Path& path, double scale) {
    draw::Polyline line{{path.nodes[0].point}, path.closed};
    for (size_t index = 1; index < path.nodes.size() + (path.closed ? 1 : 0); ++index) {
        const VectorIcon::Path::Node& next = path.nodes[index % path.nodes.size()];
        line.curveTo(path.nodes[index - 1].out, next.in, next.point, scale);
    }
    return line;
}

} // namespace

draw::Matrix VectorIcon::Figure::transformation() const {
    draw::Matrix all;
    for (const Transformer& transformer : transformers) all = all.then(transformer.matrix);
    return all;
}

draw::Colour gradientColour(const VectorIcon::Style& style, double position) {
    const double offset = std::fmax(std::fmin(position, 1), 0) * 255;
    const auto after = findIf(style.stops, [&](const auto& stop) { return stop.first > offset; });
    if (after == style.stops.begin()) return after->second;
    const auto& before = after[-1];
    if (after == style.stops.end()) return before.second;
    const double t = (offset - before.first) / (after->first - before.first);
    return mix(before.second, after->second, t < 0.5 ? 2 * t * t : 1 - 2 * (1 - t) * (1 - t));
}

draw::Shape outlineOf(const VectorIcon& icon, const VectorIcon::Figure& figure, double scale,
                      const std::function<void(const draw::Shape&)>& charge) {
    using Transformation = VectorIcon::Transformer::Kind;
    draw::Shape shape;
    for (const size_t path : figure.paths)
        if (!icon.paths[path].nodes.empty()) shape.push_back(flattened(icon.paths[path], scale));
    for (const VectorIcon::Transformer& transformer : figure.transformers) {
        charge(shape);
        if (transformer.kind == Transformation::stroke) shape = stroked(shape, transformer.pen, scale);
        if (transformer.kind == Transformation::contour) shape = contoured(shape, transformer.pen, scale);
        transform(shape, transformer.matrix);
    }
    charge(shape);
    return shape;
}

} // namespace kiln::rdef

#include "lang/rdef/icon/vector_icon.h"

#include "support/searching.h"

#include <cmath>

namespace kiln::rdef {

void VectorIcon::Path::transform(const draw::Matrix& matrix) {
    for (Node& node : nodes) node = {matrix(node.point), matrix(node.in), matrix(node.out)};
}

draw::Polyline VectorIcon::Path::flattened(double scale) const {
    draw::Polyline line{{nodes[0].point}, closed};
    for (size_t index = 1; index < nodes.size() + (closed ? 1 : 0); ++index) {
        const Node& next = nodes[index % nodes.size()];
        line.curveTo(nodes[index - 1].out, next.in, next.point, scale);
    }
    return line;
}

draw::Matrix VectorIcon::Figure::transformation() const {
    draw::Matrix all;
    for (const Transformer& transformer : transformers) all = all.then(transformer.matrix);
    return all;
}

void straightenGradient(VectorIcon::Style& style) {
    // Easing strays from a straight line by an eighth of the step between two stops.
    constexpr int largestStep = 40;
    std::vector<std::pair<int, draw::Colour>> stops;
    for (const auto& [offset, colour] : style.stops) {
        const auto [start, from] = stops.empty() ? std::pair(offset, colour) : stops.back();
        const int step = std::max({std::abs(colour.red - from.red), std::abs(colour.green - from.green),
                                   std::abs(colour.blue - from.blue), std::abs(colour.alpha - from.alpha)});
        const int parts = std::min(1 + step / largestStep, offset - start);
        for (int part = 1; part < parts; ++part) {
            const int distance = (offset - start) * part / parts;
            stops.emplace_back(start + distance, mix(from, colour, static_cast<double>(distance) / (offset - start)));
        }
        stops.emplace_back(offset, colour);
    }
    style.stops = std::move(stops);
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
        if (!icon.paths[path].nodes.empty()) shape.push_back(icon.paths[path].flattened(scale));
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

#include "lang/rdef/icon/svg/areas.h"

namespace kiln::rdef::svg {
namespace {

/// Calls `visit(x, direction)` for each edge that crosses this height.
template <class Visit> void eachCrossing(const draw::Polyline& line, double y, const Visit& visit) {
    for (size_t index = 0; index < line.points.size(); ++index) {
        const draw::Point from = line.points[index];
        const draw::Point to = line.points[(index + 1) % line.points.size()];
        if ((from.y <= y) != (to.y <= y))
            visit(std::lerp(from.x, to.x, (y - from.y) / (to.y - from.y)), from.y <= y ? 1 : -1);
    }
}

bool encloses(const draw::Polyline& line, draw::Point point) {
    bool isInside = false;
    eachCrossing(line, point.y, [&](double x, int) { isInside = isInside != (x < point.x); });
    return isInside;
}

bool isClockwise(const draw::Polyline& line) {
    double area = 0;
    draw::Point from = line.points.back();
    for (const draw::Point to : line.points) area += std::exchange(from, to).x * to.y;
    for (const draw::Point to : line.points) area -= std::exchange(from, to).y * to.x;
    return area > 0;
}

} // namespace

Area areaOf(const draw::Shape& shape, FillRule rule) {
    Area area;
    for (size_t row = 0; row < samplesInARow; ++row) {
        std::array<int, samplesInARow + 1> steps{};
        for (const draw::Polyline& line : shape)
            eachCrossing(line, (static_cast<double>(row) + 0.5) / samplesInAUnit, [&](double x, int direction) {
                steps[static_cast<size_t>(std::fmin(std::fmax(std::round(x * samplesInAUnit), 0), samplesInARow))] +=
                    direction;
            });
        int winding = 0;
        for (size_t column = 0; column < samplesInARow; ++column) {
            winding += steps[column];
            area[row * samplesInARow + column] = (rule == FillRule::evenOdd ? winding % 2 : winding) != 0;
        }
    }
    return area;
}

void alternateDirections(std::vector<VectorIcon::Path>& paths, const draw::Shape& flattened) {
    for (size_t index = 0; index < paths.size(); ++index) {
        const draw::Polyline& line = flattened[index];
        bool isHole = false;
        for (const draw::Polyline& other : flattened)
            if (&other != &line && encloses(other, line.points[line.points.size() / 2])) isHole = !isHole;
        if (isClockwise(line) != isHole) continue;
        std::reverse(paths[index].nodes.begin(), paths[index].nodes.end());
        for (VectorIcon::Path::Node& node : paths[index].nodes) std::swap(node.in, node.out);
    }
}

} // namespace kiln::rdef::svg

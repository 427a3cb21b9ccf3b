#include "draw/shapes.h"

#include "support/portable_math.h"

#include <agg_math_stroke.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_scanline_u.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kiln::draw {
namespace {

double distance(Point a, Point b) { return portable::hypot(a.x - b.x, a.y - b.y); }

/// Walks along a polyline, and gives the points of the line beside it.
class PolylineOffsetter {
public:
    struct Corner {
        using value_type = agg::point_d;
        std::vector<Point>* points;

        void remove_all() {}
        void add(const agg::point_d& point) const { points->push_back({point.x, point.y}); }
    };

    PolylineOffsetter(const Polyline& line, const Pen& pen, double scale, bool closed) {
        constexpr double apart = 1e-9;
        for (const Point point : line.points)
            if (points.empty() || distance(points.back(), point) > apart) points.push_back(point);
        while (closed && points.size() > 1 && distance(points.back(), points.front()) <= apart) points.pop_back();
        math.width(pen.width);
        math.line_join(static_cast<agg::line_join_e>(std::min<int>(pen.join, agg::miter_join_round)));
        math.line_cap(static_cast<agg::line_cap_e>(std::min<int>(pen.cap, agg::round_cap)));
        math.miter_limit(pen.miterLimit);
        math.approximation_scale(std::clamp(scale, 1.0, 16.0));
    }

    /// At each point, or for an open line at each but the first, which gets a cap, and the last.
    void addSide(Polyline& out, bool closed) {
        Corner corner{&out.points};
        const size_t count = points.size();
        const auto vertex = [&](size_t index) {
            return agg::vertex_dist(points[index % count].x, points[index % count].y);
        };
        const auto length = [&](size_t index) { return distance(points[index % count], points[(index + 1) % count]); };
        if (!closed) math.calc_cap(corner, vertex(0), vertex(1), length(0));
        for (size_t index = 0; index + (closed ? 0 : 2) < count; ++index)
            math.calc_join(corner, vertex(index), vertex(index + 1), vertex(index + 2), length(index),
                           length(index + 1));
    }

    std::vector<Point> points;
    agg::math_stroke<Corner> math;
};

} // namespace

Point Matrix::operator()(Point point) const {
    const auto row = [&](size_t first) {
        return cells[first] * point.x + cells[first + 1] * point.y + cells[first + 2];
    };
    const double depth = row(6);
    return {row(0) / depth, row(3) / depth};
}

Matrix Matrix::then(const Matrix& next) const {
    Matrix product{{}};
    for (size_t cell = 0; cell < 9; ++cell)
        for (size_t term = 0; term < 3; ++term)
            product.cells[cell] += next.cells[cell / 3 * 3 + term] * cells[term * 3 + cell % 3];
    return product;
}

// A projective matrix may be scaled freely, so the adjugate will do.
double Matrix::magnification() const { return std::sqrt(std::abs(cells[0] * cells[4] - cells[1] * cells[3])); }

Matrix Matrix::inverse() const {
    const auto cell = [&](size_t row, size_t column) { return cells[row % 3 * 3 + column % 3]; };
    Matrix adjugate;
    for (size_t row = 0; row < 3; ++row)
        for (size_t column = 0; column < 3; ++column)
            adjugate.cells[column * 3 + row] = cell(row + 1, column + 1) * cell(row + 2, column + 2) -
                                               cell(row + 1, column + 2) * cell(row + 2, column + 1);
    const double determinant =
        cells[0] * adjugate.cells[0] + cells[1] * adjugate.cells[3] + cells[2] * adjugate.cells[6];
    if (determinant != 0)
        for (double& each : adjugate.cells) each /= determinant;
    return adjugate;
}

void Polyline::curveTo(Point control1, Point control2, Point end, double scale) {
    const Point start = points.back();
    const bool straight = control1 == start && control2 == end;
    const double length = (distance(start, control1) + distance(control1, control2) + distance(control2, end)) * scale;
    const int pieces = straight ? 1 : 3 + static_cast<int>(std::fmin(1.5 * std::sqrt(length), 60));
    for (int piece = 1; piece < pieces; ++piece) {
        const double t = static_cast<double>(piece) / pieces;
        const auto along = [t, s = 1 - t](double a, double b, double c, double d) {
            return s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * d;
        };
        points.push_back(
            {along(start.x, control1.x, control2.x, end.x), along(start.y, control1.y, control2.y, end.y)});
    }
    points.push_back(end);
}

Shape stroked(const Shape& shape, const Pen& pen, double scale) {
    Shape result;
    for (const Polyline& line : shape) {
        PolylineOffsetter offsetter(line, pen, scale, line.closed);
        if (offsetter.points.size() < 2) continue;
        const bool closed = line.closed && offsetter.points.size() > 2;
        offsetter.addSide(result.emplace_back(), closed);
        std::reverse(offsetter.points.begin(), offsetter.points.end());
        offsetter.addSide(closed ? result.emplace_back() : result.back(), closed);
    }
    return result;
}

Shape contoured(const Shape& shape, const Pen& pen, double scale) {
    Shape result;
    for (const Polyline& line : shape) {
        PolylineOffsetter offsetter(line, pen, scale, true);
        const std::vector<Point>& points = offsetter.points;
        if (points.size() < 3) continue;
        double area = 0;
        for (size_t index = 0, previous = points.size() - 1; index < points.size(); previous = index++)
            area += points[previous].x * points[index].y - points[previous].y * points[index].x;
        if (area <= 0) offsetter.math.width(-pen.width);
        offsetter.addSide(result.emplace_back(), true);
    }
    return result;
}

void transform(Shape& shape, const Matrix& matrix) {
    // Far outside any picture, and still within the rasteriser's integers. Not-a-number ends up there too.
    const auto bounded = [](double value) { return std::fmax(std::fmin(value, 1e5), -1e5); };
    for (Polyline& line : shape)
        for (Point& point : line.points) {
            point = matrix(point);
            point = {bounded(point.x), bounded(point.y)};
        }
}

size_t mostEdgesInARow(const Shape& shape, int height) {
    // How many edges start at each row, less those that have ended before it.
    std::vector<ptrdiff_t> changes(static_cast<size_t>(height) + 1);
    const auto row = [&](double y) { return static_cast<size_t>(std::clamp<double>(y, 0, height)); };
    for (const Polyline& line : shape)
        for (size_t index = 0; index < line.points.size(); ++index) {
            const auto [top, bottom] =
                std::minmax(line.points[index].y, line.points[(index + 1) % line.points.size()].y);
            ++changes[row(top)];
            --changes[row(bottom + 1)];
        }
    std::partial_sum(changes.begin(), changes.end(), changes.begin());
    return static_cast<size_t>(*std::max_element(changes.begin(), changes.end()));
}

void rasterize(const Shape& shape, int width, int height, const std::function<void(int, int, int)>& paint) {
    agg::rasterizer_scanline_aa<agg::rasterizer_sl_clip_dbl> rasterizer;
    rasterizer.clip_box(0, 0, width, height);
    for (const Polyline& line : shape)
        for (const Point& point : line.points)
            if (&point == line.points.data())
                rasterizer.move_to_d(point.x, point.y);
            else
                rasterizer.line_to_d(point.x, point.y);
    if (!rasterizer.rewind_scanlines()) return;
    agg::scanline_u8 scanline;
    scanline.reset(rasterizer.min_x(), rasterizer.max_x());
    while (rasterizer.sweep_scanline(scanline)) {
        if (scanline.y() < 0 || scanline.y() >= height) continue;
        for (const auto* span = scanline.begin(); span != scanline.begin() + scanline.num_spans(); ++span)
            for (int x = std::max<int>(span->x, 0); x < std::min(span->x + span->len, width); ++x)
                paint(x, scanline.y(), span->covers[x - span->x]);
    }
}

void fill(Image& image, const Shape& shape, Colour colour) {
    rasterize(shape, image.width, image.height,
              [&](int x, int y, int coverage) { image.blend(x, y, colour.withAlpha(colour.alpha * coverage / 255)); });
}

} // namespace kiln::draw

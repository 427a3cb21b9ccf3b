#pragma once

#include "draw/image.h"

#include <array>
#include <cmath>
#include <functional>
#include <optional>

namespace kiln::draw {

struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

/// The smallest upright rectangle around some points.
struct Bounds {
    Point least{HUGE_VAL, HUGE_VAL};
    Point most{-HUGE_VAL, -HUGE_VAL};

    void add(Point point) {
        least = {std::fmin(least.x, point.x), std::fmin(least.y, point.y)};
        most = {std::fmax(most.x, point.x), std::fmax(most.y, point.y)};
    }
    double width() const { return most.x - least.x; }
    double height() const { return most.y - least.y; }
};

/// A projective transformation, row by row.
struct Matrix {
    std::array<double, 9> cells{1, 0, 0, 0, 1, 0, 0, 0, 1};

    static Matrix affine(double xx, double yx, double xy, double yy, double dx, double dy) {
        return {{xx, xy, dx, yx, yy, dy, 0, 0, 1}};
    }
    Point operator()(Point point) const;
    Matrix then(const Matrix& next) const;
    Matrix inverse() const;
    /// How much longer it makes a line, on average, apart from any perspective.
    double magnification() const;
    bool operator==(const Matrix&) const = default;
};

struct Polyline {
    std::vector<Point> points;
    bool closed = true;

    /// From the last point, in pieces that look smooth at `scale` pixels a unit.
    void curveTo(Point control1, Point control2, Point end, double scale);
};

using Shape = std::vector<Polyline>;

/// Joins and caps have the numbers of the Anti-Grain Geometry library, as HVIF's do.
struct Pen {
    double width = 1;
    int join = 0;
    int cap = 0;
    double miterLimit = 4;
};

Shape stroked(const Shape& shape, const Pen& pen, double scale = 1);
/// Grown by half the pen's width, or shrunk if that is negative.
Shape contoured(const Shape& shape, const Pen& pen, double scale);

void transform(Shape& shape, const Matrix& matrix);

/// The most edges that touch any one of the first `height` rows of pixels.
size_t mostEdgesInARow(const Shape& shape, int height);

/// Calls `paint(x, y, coverage)` for each pixel of a `width` by `height` area that the shape touches, by the non-zero
/// rule. Coverage is from 1 to 255.
void rasterize(const Shape& shape, int width, int height, const std::function<void(int, int, int)>& paint);
void fill(Image& image, const Shape& shape, Colour colour);

} // namespace kiln::draw

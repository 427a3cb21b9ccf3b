#pragma once

#include "compilation/session.h"
#include "draw/shapes.h"

namespace kiln::rdef {

/// An icon in Haiku's vector format, HVIF, on a square of 64 units.
struct VectorIcon {
    enum class Paint : uint8_t { linear, circular, diamond, conic, product, rootOfProduct, solid };

    struct Style {
        Paint paint = Paint::solid;
        draw::Matrix matrix;
        /// The gradient's stops, sorted by their offsets from 0 to 255. A solid style has one.
        std::vector<std::pair<int, draw::Colour>> stops;
    };
    struct Path {
        struct Node {
            draw::Point point, in, out;

            bool isCorner() const { return in == point && out == point; }
        };
        std::vector<Node> nodes;
        bool closed = false;

        void transform(const draw::Matrix& matrix);
        /// The path must have a node.
        draw::Polyline flattened(double scale) const;
    };
    struct Transformer {
        enum class Kind { matrix, contour, stroke };
        Kind kind = Kind::matrix;
        draw::Matrix matrix;
        draw::Pen pen;
    };
    struct Figure {
        size_t style = 0;
        std::vector<size_t> paths;
        draw::Matrix matrix;
        /// The figure's corners snap to whole pixels.
        bool hinted = false;
        /// The level of detail: it shows between these scales. A `mostScale` of 4 means no bound.
        double leastScale = 0;
        double mostScale = 4;
        std::vector<Transformer> transformers;
        /// Where the figure comes from, and what to call it in an error.
        Span span;
        std::string title;

        bool showsAt(double scale) const { return scale >= leastScale && (scale <= mostScale || mostScale >= 4); }
        /// The matrices of its transformers, in one.
        draw::Matrix transformation() const;
    };

    std::vector<Style> styles;
    std::vector<Path> paths;
    std::vector<Figure> figures;
    /// A path that a figure names, but the icon lacks.
    std::optional<size_t> missingPath;
};

/// Haiku eases from one stop to the next. This adds stops between them, until the colours change evenly.
void straightenGradient(VectorIcon::Style& style);
/// `position` goes from 0 to 1 across the gradient.
draw::Colour gradientColour(const VectorIcon::Style& style, double position);
/// A figure's outline after its transformers, and before its own matrix. `charge` is shown the shape at each stage.
draw::Shape outlineOf(const VectorIcon& icon, const VectorIcon::Figure& figure, double scale,
                      const std::function<void(const draw::Shape&)>& charge);

} // namespace kiln::rdef

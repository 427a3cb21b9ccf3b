#include "lang/rdef/catalogue.h"
#include "lang/rdef/preview/vector_pictures.h"
#include "support/searching.h"

#include <cmath>

namespace kiln::rdef {
namespace {

/// Outlines that SVG cannot describe are cut into lines that look smooth at this scale.
constexpr double smoothUpTo = 16;

bool isAffine(const draw::Matrix& matrix) { return matrix.cells[6] == 0 && matrix.cells[7] == 0; }

std::string svgNumber(double value, int decimals = 3) {
    std::string text = formatted("{:.{}f}", std::isfinite(value) ? std::clamp(value, -1e9, 1e9) : 0, decimals);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text == "-0" ? "0" : text;
}

std::string svgPoint(draw::Point point) { return svgNumber(point.x) + ' ' + svgNumber(point.y); }

std::string svgColour(std::string_view colourKey, std::string_view opacityKey, draw::Colour colour) {
    return formatted(R"({}="#{:02x}{:02x}{:02x}")", colourKey, colour.red, colour.green, colour.blue) +
           (colour.alpha == 255 ? "" : formatted(R"( {}="{}")", opacityKey, svgNumber(colour.alpha / 255.0)));
}

/// Haiku eases from one stop to the next, and SVG goes straight, so there are stops between.
std::string svgStops(const VectorIcon::Style& style) {
    constexpr int parts = 6;
    std::string text;
    const auto add = [&](double offset, draw::Colour colour) {
        text += formatted("  <stop offset=\"{}\" {}/>\n", svgNumber(offset / 255),
                          svgColour("stop-color", "stop-opacity", colour));
    };
    for (size_t index = 0; index < style.stops.size(); ++index) {
        const auto& [offset, colour] = style.stops[index];
        add(offset, colour);
        if (index + 1 == style.stops.size() || style.stops[index + 1].first <= offset) continue;
        for (int part = 1; part < parts; ++part) {
            const double between = offset + (style.stops[index + 1].first - offset) * part / double{parts};
            add(between, gradientColour(style, between / 255));
        }
    }
    return text;
}

std::string svgGradient(const VectorIcon::Style& style, const draw::Matrix& matrix, size_t id) {
    const bool isLinear = style.paint == VectorIcon::Paint::linear;
    std::vector<std::string> cells;
    for (const size_t cell : {0, 3, 1, 4, 2, 5}) cells.push_back(svgNumber(matrix.cells[cell], 6));
    return formatted(
        "<{0} id=\"g{1}\" gradientUnits=\"userSpaceOnUse\" {2} gradientTransform=\"matrix({3})\">\n{4}</{0}>\n",
        isLinear ? "linearGradient" : "radialGradient", id,
        isLinear ? R"(x1="-64" y1="0" x2="64" y2="0")" : R"(cx="0" cy="0" r="64")", join(cells, " "), svgStops(style));
}

std::string svgCurves(const VectorIcon& icon, const VectorIcon::Figure& figure, const draw::Matrix& matrix) {
    std::string data;
    for (const size_t index : figure.paths) {
        const auto& nodes = icon.paths[index].nodes;
        if (nodes.empty()) continue;
        data += 'M' + svgPoint(matrix(nodes[0].point));
        for (size_t end = 1; end < nodes.size() + (icon.paths[index].closed ? 1 : 0); ++end) {
            const VectorIcon::Path::Node& from = nodes[end - 1];
            const VectorIcon::Path::Node& to = nodes[end % nodes.size()];
            data += from.out == from.point && to.in == to.point
                        ? "L"
                        : formatted("C{} {} ", svgPoint(matrix(from.out)), svgPoint(matrix(to.in)));
            data += svgPoint(matrix(to.point));
        }
        data += 'Z';
    }
    return data;
}

std::string svgLines(draw::Shape shape, const draw::Matrix& matrix) {
    transform(shape, matrix);
    std::string data;
    for (const draw::Polyline& line : shape) {
        for (const draw::Point& point : line.points)
            data += (&point == line.points.data() ? 'M' : 'L') + svgPoint(point);
        if (!line.points.empty()) data += 'Z';
    }
    return data;
}

} // namespace

std::string writeSvg(Session& session, Span span, const VectorIcon& icon, double scale) {
    using Paint = VectorIcon::Paint;
    std::string svg =
        formatted("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{0}\" viewBox=\"0 0 64 64\">\n",
                  draw::scaledSize(64, scale));
    size_t gradients = 0;
    size_t work = 0;
    bool isApproximate = false;
    for (const VectorIcon::Figure& figure : icon.figures) {
        const VectorIcon::Style& style = icon.styles[figure.style];
        if (!figure.showsAt(scale) || style.stops.empty()) continue;
        const draw::Matrix placing = figure.transformation().then(figure.matrix);
        const bool keepsCurves = isAffine(placing) && !anyOf(figure.transformers, [](const auto& each) {
                                     return each.kind != VectorIcon::Transformer::Kind::matrix;
                                 });
        const draw::Shape outline = outlineOf(icon, figure, smoothUpTo, [&](const draw::Shape& shape) {
            for (const draw::Polyline& line : shape) work += 16 * line.points.size();
            session.enforce(limits::drawing, work, span);
        });
        std::string fill = svgColour("fill", "fill-opacity", style.stops[0].second);
        if (style.paint != Paint::solid) {
            svg += svgGradient(style, style.matrix.then(placing), ++gradients);
            fill = formatted("fill=\"url(#g{})\"", gradients);
            isApproximate =
                isApproximate || (style.paint != Paint::linear && style.paint != Paint::circular) || !isAffine(placing);
        }
        svg += formatted("<path {} d=\"{}\"/>\n", fill,
                         keepsCurves ? svgCurves(icon, figure, placing) : svgLines(outline, figure.matrix));
    }
    if (isApproximate) session.report(say::approximateSvg, span);
    return svg + "</svg>\n";
}

} // namespace kiln::rdef

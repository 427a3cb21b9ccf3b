#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/resource_file.h"
#include "lang/rdef/icon/fitting.h"
#include "lang/rdef/icon/hvif.h"
#include "support/arithmetic.h"
#include "support/bytes.h"
#include "support/searching.h"

#include <cmath>

namespace kiln::rdef {
namespace hvif {
namespace {

/// A value that is no number counts as the least.
int roundedInto(double value, int least, int most) {
    return static_cast<int>(std::fmin(std::fmax(std::round(value), least), most));
}

char byteOf(double value) { return static_cast<char>(roundedInto(value, 0, UINT8_MAX)); }

std::string coordinateBytes(double value) {
    constexpr int longFlag = 0x8000;
    const int steps = roundedInto((value - leastCoordinate) * coordinateSteps, 0, longFlag - 1);
    const double biased = steps / coordinateSteps + leastCoordinate + shortCoordinateBias;
    if (biased == std::floor(biased) && biased >= 0 && biased <= INT8_MAX) return {byteOf(biased)};
    return {static_cast<char>((steps | longFlag) >> 8), static_cast<char>(steps)};
}

std::string pointBytes(draw::Point point) { return coordinateBytes(point.x) + coordinateBytes(point.y); }

/// A sign, six bits of exponent and seventeen of fraction. What lies outside their range becomes 0.
std::string shortFloatBytes(double value) {
    int exponent = 0;
    const double fraction = std::frexp(std::abs(value), &exponent);
    uint32_t bits = 0;
    if (std::isnormal(value) && exponent > -32 && exponent < 32)
        // A fraction that rounds up to 1 carries into the exponent.
        bits = (value < 0 ? 1U << 23 : 0) + (static_cast<uint32_t>(exponent + 31) << 17) +
               static_cast<uint32_t>(std::lround(std::ldexp(fraction, 18)) - 0x20000);
    return {static_cast<char>(bits >> 16), static_cast<char>(bits >> 8), static_cast<char>(bits)};
}

constexpr size_t affineCells[] = {0, 3, 1, 4, 2, 5};

std::string matrixBytes(const draw::Matrix& matrix) {
    std::string bytes;
    for (const size_t cell : affineCells) bytes += shortFloatBytes(matrix.cells[cell]);
    return bytes;
}

std::string styleBytes(const VectorIcon::Style& style) {
    const bool isOpaque = allOf(style.stops, [](const auto& stop) { return stop.second.alpha == UINT8_MAX; });
    const bool isGrey = allOf(style.stops, [](const auto& stop) {
        return stop.second.red == stop.second.green && stop.second.red == stop.second.blue;
    });
    const auto colourBytes = [&](draw::Colour colour) {
        std::string bytes{byteOf(colour.red)};
        if (!isGrey) bytes += {byteOf(colour.green), byteOf(colour.blue)};
        return isOpaque ? bytes : bytes + byteOf(colour.alpha);
    };
    if (style.paint == VectorIcon::Paint::solid) {
        constexpr StyleKind kinds[2][2] = {{withAlpha, opaque}, {greyWithAlpha, opaqueGrey}};
        return byteOf(kinds[isGrey][isOpaque]) + colourBytes(style.stops[0].second);
    }
    const int flags = gradientHasMatrix | (isOpaque ? allOpaque : 0) | (isGrey ? allGrey : 0);
    std::string bytes{gradient, static_cast<char>(style.paint), byteOf(flags), static_cast<char>(style.stops.size())};
    bytes += matrixBytes(style.matrix);
    for (const auto& [offset, colour] : style.stops) bytes += byteOf(offset) + colourBytes(colour);
    return bytes;
}

std::string pathBytes(const VectorIcon::Path& path) {
    std::string commands((path.nodes.size() + 3) / 4, '\0');
    std::string points;
    draw::Point last;
    for (size_t index = 0; index < path.nodes.size(); ++index) {
        const VectorIcon::Path::Node& node = path.nodes[index];
        PathCommand command = line;
        if (coordinateBytes(node.point.x) == coordinateBytes(last.x)) command = down;
        if (coordinateBytes(node.point.y) == coordinateBytes(last.y)) command = across;
        if (!node.isCorner()) command = curve;
        commands[index / 4] = static_cast<char>(commands[index / 4] | command << (index % 4 * 2));
        if (command != down) points += coordinateBytes(node.point.x);
        if (command != across) points += coordinateBytes(node.point.y);
        if (command == curve) points += pointBytes(node.in) + pointBytes(node.out);
        last = node.point;
    }
    return std::string{byteOf(hasCommands | (path.closed ? closed : 0)), static_cast<char>(path.nodes.size())} +
           commands + points;
}

std::string transformerBytes(const VectorIcon::Transformer& transformer) {
    using Kind = VectorIcon::Transformer::Kind;
    const draw::Pen& pen = transformer.pen;
    if (transformer.kind != Kind::matrix) {
        const bool isStroke = transformer.kind == Kind::stroke;
        return {byteOf(isStroke ? byStroke : byContour), byteOf(pen.width + widthBias),
                byteOf(pen.join | (isStroke ? pen.cap << 4 : 0)), byteOf(pen.miterLimit)};
    }
    const std::array<double, 9>& cells = transformer.matrix.cells;
    const bool isAffine = cells[6] == 0 && cells[7] == 0;
    std::string bytes{byteOf(isAffine ? byAffine : byPerspective)};
    if (isAffine)
        for (const size_t cell : affineCells) appendLittle(bytes, narrowToFloat(cells[cell]));
    else
        for (size_t cell = 0; cell < cells.size(); ++cell) bytes += shortFloatBytes(cells[cell % 3 * 3 + cell / 3]);
    return bytes;
}

class IconWriter {
public:
    explicit IconWriter(Session& session) : session_(session) {}

    void add(const FittedFigure& fitted) {
        const VectorIcon::Figure& figure = fitted.figure;
        if (fitted.paths.empty() || fitted.style.stops.empty()) return;
        checkLength(figure, fitted.style.stops.size(), "its gradient has", "stops");
        checkLength(figure, fitted.paths.size(), "it has", "paths");
        checkLength(figure, figure.transformers.size(), "it has", "transformers");
        std::string bytes{figureOfPaths, indexIn(styles_, styleBytes(fitted.style)),
                          static_cast<char>(fitted.paths.size())};
        for (const VectorIcon::Path& path : fitted.paths) bytes += indexIn(paths_, pathBytes(path));

        const bool isPlaced = figure.matrix != draw::Matrix();
        const bool isDetail = figure.leastScale > 0 || figure.mostScale < VectorIcon::Figure().mostScale;
        bytes += byteOf((isPlaced ? hasMatrix : 0) | (figure.hinted ? hinted : 0) | (isDetail ? hasDetail : 0) |
                        (figure.transformers.empty() ? 0 : hasTransformers));
        if (isPlaced) bytes += matrixBytes(figure.matrix);
        // Rounding outwards keeps a figure visible at the very scales that it names.
        if (isDetail)
            bytes += {byteOf(std::floor(figure.leastScale * detailSteps)),
                      byteOf(std::ceil(figure.mostScale * detailSteps))};
        if (!figure.transformers.empty()) bytes += static_cast<char>(figure.transformers.size());
        for (const VectorIcon::Transformer& transformer : figure.transformers) bytes += transformerBytes(transformer);
        figures_.push_back(std::move(bytes));

        isFull = true;
        checkLength(figure, figures_.size(), "with it, the icon has", "shapes");
        checkLength(figure, styles_.size(), "with it, the icon has", "styles");
        checkLength(figure, paths_.size(), "with it, the icon has", "paths");
        isFull = false;
    }

    std::string bytes() const {
        std::string all(vectorIconMagic);
        for (const std::vector<std::string>* list : {&styles_, &paths_, &figures_})
            all += static_cast<char>(list->size()) + join(*list, "");
        return all;
    }

    /// One of the icon's lists has grown too long.
    bool isFull = false;

private:
    /// Figures share the styles and the paths that are alike.
    static char indexIn(std::vector<std::string>& list, const std::string& item) {
        const auto index = std::find(list.begin(), list.end(), item) - list.begin();
        if (index == std::ssize(list)) list.push_back(item);
        return static_cast<char>(index);
    }

    void checkLength(const VectorIcon::Figure& figure, size_t length, std::string_view subject,
                     std::string_view items) {
        if (length > longestList)
            session_.fail(say::unfitForHvif, figure.span, figure.title,
                          formatted("{} more than {} {}", subject, longestList, items));
    }

    Session& session_;
    std::vector<std::string> styles_;
    std::vector<std::string> paths_;
    std::vector<std::string> figures_;
};

} // namespace
} // namespace hvif

std::string writeHvif(Session& session, const VectorIcon& icon) {
    hvif::IconWriter writer(session);
    bool fits = true;
    for (const VectorIcon::Figure& figure : icon.figures)
        if (!writer.isFull && !attempt([&] { writer.add(fitToHvif(session, icon, figure)); })) fits = false;
    if (!fits) throw Abandoned{};
    return writer.bytes();
}

} // namespace kiln::rdef

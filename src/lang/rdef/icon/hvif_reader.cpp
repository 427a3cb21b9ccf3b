#include "lang/rdef/icon/hvif.h"
#include "support/bytes.h"

#include <cmath>

namespace kiln::rdef {
namespace hvif {
namespace {

class IconReader {
public:
    IconReader(std::string_view bytes, bool early) : in_(bytes, "the icon"), early_(early) {}

    VectorIcon read() {
        if (in_.take(4) != "ncif") in_.seek(0).fail("it does not start with 'ncif'");
        for (int count = in_.byte(); count > 0; --count) readStyle();
        for (int count = in_.byte(); count > 0; --count) readPath();
        for (int count = in_.byte(); count > 0; --count) readFigure();
        return std::move(icon_);
    }

private:
    /// A record of a kind that is not known starts with its size.
    void skipUnknown() { in_.take(in_.read<uint16_t>()); }

    double coordinate() {
        const int first = in_.byte();
        return first < 128 ? first - shortCoordinateBias
                           : ((first - 128) * 256 + in_.byte()) / coordinateSteps + leastCoordinate;
    }

    draw::Point point() { return {coordinate(), coordinate()}; }

    /// A sign, six bits of exponent and seventeen of fraction.
    double shortFloat() {
        uint32_t bits = 0;
        for (const char byte : in_.take(3)) bits = bits << 8 | static_cast<uint8_t>(byte);
        const double size = std::ldexp(0x20000 | (bits & 0x1FFFF), static_cast<int>(bits >> 17 & 63) - 32 - 17);
        if (bits == 0) return 0;
        return bits >> 23 != 0 ? -size : size;
    }

    template <class Next> static draw::Matrix affine(const Next& next) {
        const std::array<double, 6> cells{next(), next(), next(), next(), next(), next()};
        return draw::Matrix::affine(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5]);
    }

    draw::Colour colour(bool grey, bool opaque) {
        const uint8_t red = in_.byte();
        return {red, grey ? red : in_.byte(), grey ? red : in_.byte(), opaque ? uint8_t{255} : in_.byte()};
    }

    void readStyle() {
        const int kind = in_.byte();
        if (kind < withAlpha || kind > opaqueGrey) return skipUnknown();
        VectorIcon::Style& style = icon_.styles.emplace_back();
        if (kind != gradient) {
            style.stops.emplace_back(0, colour(kind >= greyWithAlpha, kind == opaque || kind == opaqueGrey));
            return;
        }
        style.paint = static_cast<VectorIcon::Paint>(in_.byte());
        if (style.paint >= VectorIcon::Paint::solid) in_.fail("a gradient is of no known kind");
        const int flags = in_.byte();
        const int count = in_.byte();
        if ((flags & gradientHasMatrix) != 0) style.matrix = affine([&] { return shortFloat(); });
        for (int stop = 0; stop < count; ++stop) {
            const int offset = in_.byte();
            style.stops.emplace_back(offset, colour((flags & allGrey) != 0, (flags & allOpaque) != 0));
        }
        std::stable_sort(style.stops.begin(), style.stops.end(),
                         [](const auto& a, const auto& b) { return a.first < b.first; });
    }

    void readPath() {
        const int flags = in_.byte();
        const size_t count = in_.byte();
        const bool commanded = (flags & (hasCommands | onlyLines)) == hasCommands;
        const std::string_view commands = in_.take(commanded ? (count + 3) / 4 : 0);
        VectorIcon::Path& path = icon_.paths.emplace_back();
        path.closed = (flags & closed) != 0;
        draw::Point at;
        for (size_t index = 0; index < count; ++index) {
            const int commandOfAll = (flags & onlyLines) != 0 ? line : curve;
            const int command = commanded ? commands[index / 4] >> (index % 4 * 2) & 3 : commandOfAll;
            if (command != down) at.x = coordinate();
            if (command != across) at.y = coordinate();
            path.nodes.push_back({at, command == curve ? point() : at, command == curve ? point() : at});
        }
    }

    void readTransformer(VectorIcon::Figure& figure) {
        VectorIcon::Transformer transformer;
        const int kind = in_.byte();
        if (kind == byAffine) {
            transformer.matrix = affine([&] { return in_.read<float>(); });
        } else if (kind == byPerspective) {
            for (size_t cell = 0; cell < 9; ++cell) transformer.matrix.cells[cell % 3 * 3 + cell / 3] = shortFloat();
        } else if (kind == byContour || kind == byStroke) {
            const double width = in_.byte() - widthBias;
            const int options = in_.byte();
            const int cap = early_ && kind == byStroke ? in_.byte() : options >> 4;
            transformer.kind =
                kind == byStroke ? VectorIcon::Transformer::Kind::stroke : VectorIcon::Transformer::Kind::contour;
            transformer.pen = {width, options & 15, cap, static_cast<double>(in_.byte())};
        } else {
            return skipUnknown();
        }
        figure.transformers.push_back(transformer);
    }

    void readFigure() {
        if (in_.byte() != figureOfPaths) return skipUnknown();
        VectorIcon::Figure& figure = icon_.figures.emplace_back();
        figure.style = in_.byte();
        if (figure.style >= icon_.styles.size())
            in_.fail(formatted("a shape uses style {}, but there are only {}", figure.style, icon_.styles.size()));
        for (int count = in_.byte(); count > 0; --count)
            if (const size_t path = in_.byte(); path < icon_.paths.size())
                figure.paths.push_back(path);
            else
                icon_.missingPath = path;
        const int flags = in_.byte();
        figure.hinted = (flags & hinted) != 0;
        if ((flags & hasMatrix) != 0) {
            figure.matrix = affine([&] { return shortFloat(); });
        } else if ((flags & isMoved) != 0) {
            const draw::Point by = point();
            figure.matrix = draw::Matrix::affine(1, 0, 0, 1, by.x, by.y);
        }
        if ((flags & hasDetail) != 0) {
            figure.leastScale = in_.byte() / detailSteps;
            figure.mostScale = in_.byte() / detailSteps;
        }
        for (int count = (flags & hasTransformers) != 0 ? in_.byte() : 0; count > 0; --count) readTransformer(figure);
    }

    ByteReader in_;
    bool early_;
    VectorIcon icon_;
};

} // namespace
} // namespace hvif

VectorIcon readHvif(std::string_view bytes, bool early) { return hvif::IconReader(bytes, early).read(); }

} // namespace kiln::rdef

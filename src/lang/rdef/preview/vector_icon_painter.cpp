#include "lang/rdef/preview/vector_pictures.h"
#include "support/portable_math.h"
#include "support/searching.h"

#include <cmath>
#include <numbers>
#include <utility>

namespace kiln::rdef {
namespace {

/// Haiku blends in linear light. The colour is multiplied by the alpha, which is last.
using LinearColour = std::array<float, 4>;
constexpr float displayGamma = 2.2F;

/// What the figures of one pass have put into a pixel, and how much of it they have taken, up to 255.
struct Coverage {
    LinearColour light{};
    int covered = 0;
};

/// From 0 to 1 across the gradient, which spans 64 units from its centre.
double gradientPosition(VectorIcon::Paint paint, draw::Point point) {
    const double x = point.x / 64;
    const double y = point.y / 64;
    switch (paint) {
    case VectorIcon::Paint::linear: return (x + 1) / 2;
    case VectorIcon::Paint::circular: return std::sqrt(x * x + y * y);
    case VectorIcon::Paint::diamond: return std::fmax(std::abs(x), std::abs(y));
    case VectorIcon::Paint::conic: return std::abs(portable::atan2(y, x)) / std::numbers::pi;
    case VectorIcon::Paint::product: return std::abs(x * y);
    default: return std::sqrt(std::abs(x * y));
    }
}

class IconPainter {
public:
    IconPainter(Session& session, Span span, const VectorIcon& icon, double scale, size_t& work)
        : session_(session), span_(span), icon_(icon), work_(work), side_(draw::scaledSize(64, scale)),
          scale_(side_ / 64.0), canvas_(static_cast<size_t>(side_ * side_)), layer_(canvas_.size()) {
        for (size_t level = 0; level < linear_.size(); ++level)
            linear_[level] = portable::pow(static_cast<float>(level) / 255, displayGamma);
    }

    draw::Image paint() {
        std::vector<const VectorIcon::Figure*> pass;
        for (const VectorIcon::Figure& figure : icon_.figures) {
            if (!figure.showsAt(scale_)) continue;
            const auto& stops = icon_.styles[figure.style].stops;
            if (anyOf(stops, [](const auto& stop) { return stop.second.alpha < 255; }))
                paintPass(std::exchange(pass, {}));
            pass.push_back(&figure);
        }
        paintPass(pass);
        draw::Image image(side_, side_);
        for (size_t index = 0; index < canvas_.size(); ++index) {
            const LinearColour& light = canvas_[index];
            const auto level = [&](size_t channel) {
                const auto brighter =
                    std::lower_bound(linear_.begin(), linear_.end() - 1, light[channel] / light[3] * 0.999F);
                return static_cast<uint8_t>(brighter - linear_.begin());
            };
            if (light[3] > 0)
                image.pixels[index] = {level(0), level(1), level(2),
                                       static_cast<uint8_t>(std::lround(std::min(light[3], 1.0F) * 255))};
        }
        charge(canvas_.size());
        return image;
    }

private:
    void charge(size_t work) {
        work_ += work;
        session_.enforce(limits::drawing, work_, span_);
    }

    /// An edge may cross the whole picture.
    void chargeEdges(const draw::Shape& shape) {
        for (const draw::Polyline& line : shape)
            charge(line.points.size() * static_cast<size_t>(std::max(side_, 64)) / 4);
    }

    /// As in Haiku, the figures of a pass share each pixel, from the top one down, and so touching edges leave no seam.
    /// Only the lowest may be translucent.
    void paintPass(const std::vector<const VectorIcon::Figure*>& figures) {
        for (auto figure = figures.rbegin(); figure != figures.rend(); ++figure) addToLayer(**figure);
        for (const size_t pixel : std::exchange(touched_, {})) {
            const LinearColour top = std::exchange(layer_[pixel], {}).light;
            for (size_t channel = 0; channel < top.size(); ++channel)
                canvas_[pixel][channel] = top[channel] + canvas_[pixel][channel] * (1 - top[3]);
        }
    }

    void addToLayer(const VectorIcon::Figure& figure) {
        const VectorIcon::Style& style = icon_.styles[figure.style];
        if (style.stops.empty()) return;
        draw::Shape shape = outlineOf(icon_, figure, scale_, [&](const draw::Shape& each) { chargeEdges(each); });
        const draw::Matrix toPixels = figure.matrix.then(draw::Matrix::affine(scale_, 0, 0, scale_, 0, 0));
        transform(shape, toPixels);
        if (figure.hinted)
            for (draw::Polyline& line : shape)
                for (draw::Point& point : line.points) point = {std::floor(point.x + 0.5), std::floor(point.y + 0.5)};
        session_.enforce(limits::shapeDensity, mostEdgesInARow(shape, side_), span_);

        const draw::Matrix toStyle = style.matrix.then(figure.transformation()).then(toPixels).inverse();
        const bool solid = style.paint == VectorIcon::Paint::solid;
        draw::rasterize(shape, side_, side_, [&](int x, int y, int coverage) {
            work_ += solid ? 1 : 3;
            const size_t pixel = static_cast<size_t>(y) * static_cast<size_t>(side_) + static_cast<size_t>(x);
            Coverage& share = layer_[pixel];
            coverage = std::min(coverage, 255 - share.covered);
            if (coverage == 0) return;
            if (share.covered == 0) touched_.push_back(pixel);
            share.covered += coverage;
            const draw::Colour colour =
                solid ? style.stops[0].second
                      : gradientColour(style, gradientPosition(style.paint, toStyle({x + 0.5, y + 0.5})));
            const float alpha = static_cast<float>(colour.alpha * coverage) / (255 * 255);
            const LinearColour top{linear_[colour.red], linear_[colour.green], linear_[colour.blue], 1};
            for (size_t channel = 0; channel < top.size(); ++channel) share.light[channel] += top[channel] * alpha;
        });
    }

    Session& session_;
    Span span_;
    const VectorIcon& icon_;
    size_t& work_;
    int side_;
    double scale_;
    std::vector<LinearColour> canvas_;
    /// The pass in progress, and its pixels that are not empty.
    std::vector<Coverage> layer_;
    std::vector<size_t> touched_;
    std::array<float, 256> linear_{};
};

} // namespace

draw::Image drawVectorIcon(Session& session, Span span, const VectorIcon& icon, double scale, size_t& work) {
    return IconPainter(session, span, icon, scale, work).paint();
}

} // namespace kiln::rdef

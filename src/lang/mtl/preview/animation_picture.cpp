#include "draw/letters.h"
#include "draw/png.h"
#include "lang/mtl/preview/painter.h"
#include "lang/mtl/preview/preview.h"
#include "support/arithmetic.h"
#include "support/paths.h"

#include <cmath>

namespace kiln::mtl {
namespace {

constexpr int cellMargin = 6;
constexpr int labelHeight = 22;
constexpr int narrowestCell = 84;

/// Draws the elements of one animation in cells of one size, with the axis at one place in each.
class CellPainter {
public:
    CellPainter(Session& session, Artwork& artwork, std::span<const engine::Element> elements, Span site)
        : session_(session), artwork_(artwork), elements_(elements), site_(site),
          scale_(session.options.preview.scale) {
        for (const engine::Element& element : elements) {
            const engine::Box own = extentOf(element, spriteOf(element));
            extent_ = {std::min(extent_.left, own.left), std::min(extent_.top, own.top),
                       std::max(extent_.right, own.right), std::max(extent_.bottom, own.bottom)};
        }
        width_ = std::max(pixels(extent_.right - extent_.left) + 2 * cellMargin, narrowestCell);
        height_ = pixels(extent_.bottom - extent_.top) + 2 * cellMargin + labelHeight;
    }

    std::string sheet() {
        constexpr int widest = 1200;
        const auto count = static_cast<int>(elements_.size());
        const int columns = std::clamp(widest / width_, 1, count);
        const int rows = (count + columns - 1) / columns;
        enforceSize(limits::pictureSize, static_cast<size_t>(columns) * static_cast<size_t>(rows));
        draw::Image picture(columns * width_, rows * height_, backdrop);
        for (int index = 0; index < count; ++index)
            picture.paste(cell(static_cast<size_t>(index)), index % columns * width_, index / columns * height_);
        return draw::encodePng(picture);
    }

    /// A frame for each tick, up to ten seconds. An endless element is held for half a second.
    std::string film() {
        constexpr size_t mostTicks = 600;
        constexpr int32_t held = 30;
        std::vector<size_t> shown;
        for (size_t index = 0; index < elements_.size(); ++index) {
            const int32_t duration = elements_[index].duration;
            const auto ticks = static_cast<size_t>(duration == engine::Element::endless ? held : std::max(duration, 0));
            shown.resize(std::min(shown.size() + ticks, mostTicks), index);
        }
        if (shown.empty()) shown.push_back(0);
        enforceSize(limits::pictureSize, 1);
        enforceSize(limits::animationSize, shown.size());
        draw::PngWriter png(static_cast<int>(shown.size()), 60);
        draw::Image frame;
        for (size_t tick = 0; tick < shown.size(); ++tick) {
            if (tick == 0 || shown[tick] != shown[tick - 1]) frame = cell(shown[tick]);
            png.add(frame);
            session_.enforce(limits::outputSize, png.size(), site_);
        }
        return png.finish();
    }

private:
    int pixels(float length) const { return static_cast<int>(std::ceil(length * scale_)); }
    const Sprite* spriteOf(const engine::Element& element) {
        return artwork_.find(element.drawing.group, element.drawing.image);
    }

    void enforceSize(const Limit& limit, size_t cells) {
        session_.enforce(limit, cappedSize(1.0 * width_ * height_ * static_cast<double>(cells)), site_);
    }

    draw::Image cell(size_t index) {
        const engine::Element& element = elements_[index];
        draw::Image picture(width_, height_, backdrop);
        const int left = (width_ - pixels(extent_.right - extent_.left)) / 2;
        const auto placing =
            draw::Matrix::affine(scale_, 0, 0, scale_, left + pixels(-extent_.left), cellMargin + pixels(-extent_.top));
        if (const Sprite* sprite = spriteOf(element))
            work_ += paintSprite(picture, *sprite, element.drawing, placing, Ink(element.drawing));
        work_ += paintBoxes(picture, element, placing);
        session_.enforce(limits::animationWork, work_, site_);
        picture.outline({0, 0, width_, height_}, draw::rgb(0x2C343E));
        const std::string time =
            element.duration == engine::Element::endless ? "held" : counted(element.duration, "tick");
        if (element.duration != 0 || elements_.size() > 1)
            draw::drawLabel(picture, 4, height_ - labelHeight, formatted("{}: {}", index + 1, time), lettering);
        draw::drawLabel(picture, 4, height_ - labelHeight / 2,
                        formatted("{}, {}", element.drawing.group, element.drawing.image), lettering.withAlpha(150));
        return picture;
    }

    Session& session_;
    Artwork& artwork_;
    std::span<const engine::Element> elements_;
    Span site_;
    double scale_;
    engine::Box extent_;
    int width_ = 0;
    int height_ = 0;
    size_t work_ = 0;
};

} // namespace

std::string drawCharacter(Session& session, Inputs inputs, bool) {
    const std::string& path = inputs[0];
    const MatchOptions& state = session.options.mtl.match;
    if (session.options.preview.name.empty() && (!state.versus.empty() || !state.keys.empty()))
        return drawMatch(session, inputs);
    const Span site = session.sources.wholeFile(path);
    if (extensionOf(path) != ".def") session.fail(say::nothingToShow, site, "animations; name the character's .def");
    Artwork artwork(session, path);
    const std::string& name = session.options.preview.name;
    if (const std::vector<std::string_view> parts = split(name, ','); parts.size() == 2) {
        const engine::Element alone{.drawing = {leadingInteger(parts[0]), leadingInteger(parts[1]), {}}};
        return CellPainter(session, artwork, {&alone, 1}, site).sheet();
    }
    const engine::Animations animations = artwork.animations();
    std::vector<std::string>& subjects = session.result.subjects;
    for (const int32_t number : animations.numbers()) subjects.push_back(std::to_string(number));
    if (subjects.empty()) session.fail(say::nothingToShow, site, "animations");
    const std::string& wanted = name.empty() ? subjects[0] : name;
    if (!contains(subjects, wanted))
        session.reportUnknown("animation", site, Speller(wanted).offerAll(subjects)).abandon();
    const engine::Animation* animation = animations.find(leadingInteger(wanted));
    if (!animation || animation->elements.empty())
        session.fail(say::nothingToShow, site, formatted("elements in animation {}", wanted));
    CellPainter painter(session, artwork, animation->elements, site);
    return session.options.preview.animate ? painter.film() : painter.sheet();
}

} // namespace kiln::mtl

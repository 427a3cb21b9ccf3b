#include "draw/letters.h"
#include "draw/png.h"
#include "kiln/simulation.h"
#include "lang/mtl/preview/painter.h"
#include "lang/mtl/preview/preview.h"
#include "lang/mtl/sim/loading.h"
#include "lang/mtl/sim/phases/boxes.h"
#include "lang/mtl/sim/world.h"
#include "sim/run.h"
#include "support/arithmetic.h"

#include <cmath>

namespace kiln::mtl {
namespace {

using play::Boxes, play::Element, play::Entity, play::Loaded, play::Match, play::MoveType, play::Projectile,
    play::Setup;
using play::screenHeight, play::screenWidth;

class MatchPainter {
public:
    MatchPainter(Session& session, const Loaded& loaded, Span site)
        : session_(session), setup_(loaded.setup), site_(site), scale_(session.options.preview.scale) {
        for (const std::string& definition : loaded.definitions) artworks_.emplace_back(session, definition);
    }

    draw::Image paint(const Match& match) {
        picture_ = {draw::scaledSize(static_cast<int>(screenWidth), scale_),
                    draw::scaledSize(static_cast<int>(screenHeight), scale_), backdrop};
        const double zoom = match.camera.zoom * scale_;
        view_ = draw::Matrix::affine(zoom, 0, 0, zoom, -match.screen.x * zoom, -match.screen.y * zoom);
        paintFloor(match);
        const std::vector<Figure> figures = figuresOf(match);
        for (const Figure& figure : figures)
            if (const Sprite* sprite =
                    artworks_[figure.artist].find(figure.element->look.group, figure.element->look.image))
                work_ += paintSprite(picture_, *sprite, figure.element->look, figure.placing);
        for (const Figure& figure : figures) work_ += paintBoxes(picture_, *figure.element, figure.placing);
        session_.enforce(limits::animationWork, work_, site_);
        paintBars(match);
        return std::move(picture_);
    }

private:
    struct Figure {
        const Element* element;
        size_t artist;
        draw::Matrix placing;
    };

    /// Whoever attacks is in front.
    std::vector<Figure> figuresOf(const Match& match) const {
        std::vector<Figure> figures;
        const auto add = [&](const Element* element, size_t artist, const Boxes& place) {
            const auto onStage =
                draw::Matrix::affine(place.scale.x * place.facing, 0, 0, place.scale.y, place.origin.x, place.origin.y);
            if (element) figures.push_back({element, artist, onStage.then(view_)});
        };
        for (const bool attacks : {false, true})
            for (const Match::Place place : match.order)
                if (const Entity& entity = match.at(place); attacks == (entity.moveType == MoveType::attacking))
                    // In a custom state, the numbers are the attacker's but the sprites are its own.
                    add(entity.element, entity.side, placeOf(setup_, entity));
        for (size_t side = 0; side < setup_.sideCount(); ++side)
            for (const Projectile& shot : match.sides[side].projectiles)
                if (!shot.isGone) add(shot.playhead.element(), side, boxesOf(shot, &Element::bodyBoxes));
        return figures;
    }

    /// Its seams show the camera's moves.
    void paintFloor(const Match& match) {
        constexpr float tile = 40;
        const auto pixel = [](double value) {
            return std::isnan(value) ? 0 : static_cast<int>(std::clamp(value, -1e4, 1e4));
        };
        const int top = pixel(view_({0, 0}).y);
        picture_.fill({0, top, picture_.width, picture_.height}, draw::rgb(0x5A5248));
        for (int seam = 0; static_cast<float>(seam) <= match.camera.width() / tile; ++seam) {
            const float x = (std::ceil(match.screen.x / tile) + static_cast<float>(seam)) * tile;
            picture_.fill({pixel(view_({x, 0}).x), top, 1, picture_.height}, draw::rgb(0x484038));
        }
    }

    void paintBars(const Match& match) {
        const int edge = picture_.width / 32;
        const int length = picture_.width * 2 / 5;
        const int thickness = std::max(picture_.height / 48, 1);
        for (size_t side = 0; side < setup_.sideCount(); ++side) {
            const Entity& player = match.sides[side].player();
            const int left = side == 0 ? edge : picture_.width - edge - length;
            const auto bar = [&](int row, int32_t value, play::constant::Name most, draw::Colour colour) {
                const double share =
                    std::clamp(value / std::max<double>(player.character->constants.count(most), 1), 0.0, 1.0);
                const auto filled = static_cast<int>(share * length);
                const int top = edge + row * (thickness + 1);
                picture_.fill({left, top, length, thickness}, draw::rgb(0x181C22));
                picture_.fill({side == 0 ? left + length - filled : left, top, filled, thickness}, colour);
            };
            bar(0, player.life, "data.life", draw::rgb(0xF0C030));
            bar(1, match.sides[side].power, "data.power", draw::rgb(0x40A0F0));
            draw::drawLabel(picture_, left, edge + 2 * thickness + 5,
                            formatted("{}  state {}", player.life, player.stateNumber), lettering);
        }
        draw::drawLabel(picture_, edge, picture_.height - edge - 7, formatted("tick {}", match.tick - 1), lettering);
    }

    Session& session_;
    const Setup& setup_;
    Span site_;
    double scale_;
    std::deque<Artwork> artworks_;
    draw::Image picture_;
    draw::Matrix view_;
    size_t work_ = 0;
};

} // namespace

std::string drawMatch(Session& session, Inputs inputs) {
    checkFrames(session);
    MatchOptions options = session.options.mtl.match;
    if (options.versus.empty()) options.versus = "dummy";
    const std::shared_ptr<const Loaded> loaded = play::loadMatch(session, inputs, options);
    const Match* match = nullptr;
    Simulation simulation(makeWorld(loaded, &match), session.options.run);
    const Span site = session.sources.wholeFile(inputs[0]);
    const PreviewOptions& view = session.options.preview;
    const int frames = std::max(session.options.run.frames, 1);
    // Every second tick: the file is half the size, and browsers keep the pace.
    const int shown = view.animate ? std::max(frames / 2, 1) : 1;
    session.enforce(limits::animationSize, cappedSize(screenWidth * screenHeight * view.scale * view.scale * shown),
                    site);
    MatchPainter painter(session, *loaded, site);
    draw::PngWriter png(shown, 30);
    for (int picture = 1; picture <= shown; ++picture) {
        while (simulation.frame() < (picture == shown ? frames : 2 * picture) && simulation.stepFrame()) {
        }
        png.add(painter.paint(*match));
        session.enforce(limits::outputSize, png.size(), site);
    }
    for (const Diagnostic& diagnostic : simulation.diagnostics()) session.diagnostics.adopt(diagnostic);
    return png.finish();
}

} // namespace kiln::mtl

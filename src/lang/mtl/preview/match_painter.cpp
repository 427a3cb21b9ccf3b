#include "lang/mtl/preview/match_painter.h"

#include "draw/letters.h"
#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/tools/scenario/loading.h"

#include <cmath>

namespace kiln::mtl {

using engine::Boxes, engine::Element, engine::Entity, engine::MatchState, engine::Projectile;

std::shared_ptr<const engine::LoadedMatch> loadShownMatch(Session& session, Inputs inputs) {
    MatchOptions options = session.options.mtl.match;
    if (options.versus.empty()) options.versus = "dummy";
    return engine::loadMatch(session, inputs, options);
}

MatchPainter::MatchPainter(Session& session, const engine::LoadedMatch& loaded, Span site, bool showsBoxes)
    : session_(session), setup_(loaded.setup), site_(site), scale_(session.options.preview.scale),
      showsBoxes_(showsBoxes) {
    for (const std::string& definition : loaded.definitions) artworks_.emplace_back(session, definition);
}

const draw::Image& MatchPainter::paint(const MatchState& state) {
    picture_ = {draw::scaledSize(engine::nearestInteger(setup_.width), scale_),
                draw::scaledSize(static_cast<int>(engine::screenHeight), scale_), backdrop};
    work_ = 0;
    // Before the first tick, nobody is there.
    if (state.order.empty()) return picture_;
    const double zoom = state.camera.zoom * scale_;
    view_ = draw::Matrix::affine(zoom, 0, 0, zoom, -state.screen.corner.x * zoom, -state.screen.corner.y * zoom);
    paintFloor(state);
    const std::vector<Figure> figures = figuresOf(state);
    std::vector<const Figure*> boxed;
    for (const Figure& figure : figures) {
        const Sprite* sprite =
            artworks_[figure.artist].find(figure.element->drawing.group, figure.element->drawing.image);
        if (sprite) work_ += paintSprite(picture_, *sprite, figure.element->drawing, figure.placing);
        // The dummy has only its boxes to show.
        if (showsBoxes_ || !artworks_[figure.artist].hasSprites()) boxed.push_back(&figure);
    }
    for (const Figure* figure : boxed) work_ += paintBoxes(picture_, *figure->element, figure->placing);
    session_.enforce(limits::animationWork, work_, site_);
    paintBars(state);
    return picture_;
}

/// Whoever attacks is in front.
std::vector<MatchPainter::Figure> MatchPainter::figuresOf(const MatchState& state) const {
    std::vector<Figure> figures;
    const auto add = [&](const Element* element, size_t artist, const Boxes& place) {
        const auto onStage =
            draw::Matrix::affine(place.scale.x * place.facing, 0, 0, place.scale.y, place.origin.x, place.origin.y);
        if (element) figures.push_back({element, artist, onStage.then(view_)});
    };
    for (const bool attacks : {false, true})
        for (const MatchState::Place place : state.order)
            if (const Entity& entity = state.at(place); attacks == (entity.state.moveType == MoveType::attacking))
                // In a custom state, the numbers are the attacker's but the sprites are its own.
                add(entity.anim.element, entity.character->index, engine::EntityBoxes(entity, ClsnGroup::body));
    for (const engine::Player& player : state.players)
        for (const Projectile& shot : player.projectiles)
            add(shot.anim.playhead.element(), player.character->index, boxesOf(shot, ClsnGroup::body));
    return figures;
}

/// The floor's seams show how the camera moves.
void MatchPainter::paintFloor(const MatchState& state) {
    constexpr float tile = 40;
    const auto pixel = [](double value) {
        return std::isnan(value) ? 0 : static_cast<int>(std::clamp(value, -1e4, 1e4));
    };
    const int top = pixel(view_({0, 0}).y);
    picture_.fill({0, top, picture_.width, picture_.height}, draw::rgb(0x5A5248));
    for (int seam = 0; static_cast<float>(seam) <= setup_.width / state.camera.zoom / tile; ++seam) {
        const float x = (std::ceil(state.screen.corner.x / tile) + static_cast<float>(seam)) * tile;
        picture_.fill({pixel(view_({x, 0}).x), top, 1, picture_.height}, draw::rgb(0x484038));
    }
}

void MatchPainter::paintBars(const MatchState& state) {
    const int edge = picture_.width / 32;
    const int length = picture_.width * 2 / 5;
    const int thickness = std::max(picture_.height / 48, 1);
    for (size_t team = 0; team < engine::teamCount; ++team) {
        const Entity& player = state.players[state.teams[team].leader].root();
        const int left = team == 0 ? edge : picture_.width - edge - length;
        const auto bar = [&](int row, int32_t value, int32_t most, draw::Colour colour) {
            const double share = std::clamp(value / std::max<double>(most, 1), 0.0, 1.0);
            const auto filled = static_cast<int>(share * length);
            const int top = edge + row * (thickness + 1);
            picture_.fill({left, top, length, thickness}, draw::rgb(0x181C22));
            picture_.fill({team == 0 ? left + length - filled : left, top, filled, thickness}, colour);
        };
        bar(0, player.health.life, player.health.lifeMax, draw::rgb(0xF0C030));
        bar(1, state.players[powerOwnerIndexOf(setup_, player)].power, player.health.powerMax, draw::rgb(0x40A0F0));
        draw::drawLabel(picture_, left, edge + 2 * thickness + 5,
                        formatted("{}  state {}", player.health.life, player.state.number), lettering);
    }
    draw::drawLabel(picture_, edge, picture_.height - edge - 7, formatted("tick {}", state.tick - 1), lettering);
}

} // namespace kiln::mtl

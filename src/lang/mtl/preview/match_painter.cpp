#include "lang/mtl/preview/match_painter.h"

#include "draw/letters.h"
#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/tools/scenario/loading.h"

#include <cmath>

namespace kiln::mtl {

using engine::Boxes, engine::Element, engine::Entity, engine::Figure, engine::Frame, engine::Layer, engine::MatchState,
    engine::Projectile;

namespace {

/// The label has a dark outline, so that it can be read on any stage.
void paintLabel(draw::Image& picture, int left, int top, std::string_view text) {
    for (const auto& [right, down] : {std::pair(-1, 0), {1, 0}, {0, -1}, {0, 1}})
        draw::drawLabel(picture, left + right, top + down, text, draw::rgb(0x181C22));
    draw::drawLabel(picture, left, top, text, lettering);
}

} // namespace

std::shared_ptr<const engine::LoadedMatch> loadShownMatch(Session& session, Inputs inputs) {
    MatchOptions options = session.options.mtl.match;
    if (options.versus.empty()) options.versus = "dummy";
    return engine::loadMatch(session, inputs, options, engine::MatchUse::showing);
}

MatchPainter::MatchPainter(Session& session, const engine::LoadedMatch& loaded, Span site)
    : session_(session), loaded_(loaded), setup_(loaded.setup), site_(site), scale_(session.options.preview.scale) {
    for (const std::string& definition : loaded.definitions) artworks_.emplace_back(session, definition);
    if (const std::string& stage = session.options.mtl.match.stage; !stage.empty())
        stage_.emplace(session, stage, scale_);
    if (stage_ && !stage_->hasSprites()) stage_.reset();
}

const draw::Image& MatchPainter::paint(const MatchState& state, const Frame& frame) {
    picture_ = {draw::scaledSize(engine::nearestInteger(setup_.width), scale_),
                draw::scaledSize(static_cast<int>(engine::screenHeight), scale_), backdrop};
    work_ = 0;
    // Before the first tick, nobody is there.
    if (state.order.empty()) return picture_;
    const double zoom = state.camera.zoom * scale_;
    view_ = draw::Matrix::affine(zoom, 0, 0, zoom, -state.screen.corner.x * zoom,
                                 -state.screen.corner.y * zoom + frame.shake * scale_);
    if (frame.flash) {
        const auto channel = [&](size_t index) {
            return static_cast<uint8_t>(truncateToInt32(frame.flash->colour[index]));
        };
        picture_.fill({0, 0, picture_.width, picture_.height}, {channel(0), channel(1), channel(2), 255});
    } else {
        paintScenery(state, frame);
    }
    if (!frame.flash || frame.flash->isUnderPlayers) paintLayer(frame, Layer::players);
    if (stage_ && !frame.flash && !state.asserts("NoFG")) work_ += stage_->paint(picture_, 1, state, frame);
    if (!state.asserts("NoBarDisplay")) paintBars(state);
    paintLayer(frame, Layer::onTop);
    paintAllBoxes(state);
    for (Artwork& artwork : artworks_) work_ += artwork.tidy();
    for (auto& [source, artwork] : effects_) work_ += artwork.tidy();
    session_.enforce(limits::animationWork, work_, site_);
    return picture_;
}

Artwork& MatchPainter::artworkOf(const Figure& figure) {
    if (figure.source == engine::ownFile) return artworks_[figure.character];
    return effects_.try_emplace(figure.source, session_, loaded_.effectSprites[figure.source - 1].path, site_)
        .first->second;
}

draw::Matrix MatchPainter::placingOf(const Figure& figure, const draw::Matrix& onStage) const {
    using draw::Matrix;
    const float unit = figure.source == engine::ownFile ? 1 : loaded_.effectSprites[figure.source - 1].scale;
    return Matrix::affine(figure.scale.x * unit, 0, 0, figure.scale.y * unit, 0, 0)
        .then(rotation(figure.angle))
        .then(Matrix::affine(figure.facing, 0, 0, 1, figure.position.x, figure.position.y))
        .then(onStage)
        .then(figure.isOnScreen ? Matrix::affine(scale_, 0, 0, scale_, picture_.width / 2.0, 0) : view_);
}

void MatchPainter::paintFigure(const Figure& figure, const Ink& ink, const draw::Matrix& onStage) {
    // A projectile or a helper may show an effect that the game lacks.
    if (figure.source > loaded_.effectSprites.size()) return;
    const engine::SpriteDrawing& drawing = figure.element->drawing;
    const engine::PaletteRemap remap = figure.source == engine::ownFile ? figure.remap : engine::PaletteRemap();
    if (const Sprite* sprite = artworkOf(figure).find(drawing.group, drawing.image, remap))
        work_ += Ink::cost + paintSprite(picture_, *sprite, drawing, placingOf(figure, onStage), ink);
    session_.enforce(limits::animationWork, work_, site_);
}

void MatchPainter::paintLayer(const Frame& frame, Layer layer) {
    for (const Figure& figure : frame.figures)
        if (figure.layer == layer)
            paintFigure(figure, Ink(figure.element->drawing, figure.transparency, figure.tint, figure.brightness));
}

/// Paints all that lies behind the players.
void MatchPainter::paintScenery(const MatchState& state, const Frame& frame) {
    const bool showsStage = !state.asserts("NoBG");
    if (stage_ || !showsStage)
        picture_.fill({0, 0, picture_.width, picture_.height}, showsStage ? stage_->clearColour() : draw::rgb(0));
    if (showsStage && stage_) work_ += stage_->paint(picture_, -1, state, frame);
    if (showsStage && !stage_) paintPlainStage(state, frame);
    paintLayer(frame, Layer::behindStage);
    if (showsStage && stage_) work_ += stage_->paint(picture_, 0, state, frame);
    paintLayer(frame, Layer::under);
    if (!stage_) return;
    const StagePainter::Shadow& shadow = stage_->shadow();
    for (const Figure& figure : frame.figures) {
        if (!figure.castsShadow) continue;
        // Light that is added casts no shadow.
        const bool isBlended = figure.element->drawing.blend != engine::SpriteDrawing::Blend::normal;
        const float solidity = isBlended ? 0 : 1 - static_cast<float>(figure.transparency.destination) / 255;
        paintFigure(figure, Ink::ofShadow(shadow.darkness * solidity),
                    draw::Matrix::affine(1, 0, 0, -shadow.height, 0, figure.position.z * (1 + shadow.height)));
    }
}

/// Stands in for a stage without sprites. The floor's seams show how the camera moves.
void MatchPainter::paintPlainStage(const MatchState& state, const Frame& frame) {
    constexpr float tile = 40;
    const Ink ink({}, {}, frame.stageTint, frame.stageBrightness);
    const auto fill = [&](int left, int top, int width, draw::Colour colour) {
        ink.apply(colour, colour);
        picture_.fill({left, top, width, picture_.height - top}, colour);
    };
    const int top = pixelAt(view_({0, 0}).y);
    fill(0, 0, picture_.width, backdrop);
    fill(0, top, picture_.width, draw::rgb(0x5A5248));
    for (int seam = 0; seam < picture_.width && static_cast<float>(seam) <= setup_.width / state.camera.zoom / tile;
         ++seam) {
        const float x = (std::ceil(state.screen.corner.x / tile) + static_cast<float>(seam)) * tile;
        fill(pixelAt(view_({x, 0}).x), top, 1, draw::rgb(0x484038));
    }
}

/// A character without sprites, such as the dummy, has only its boxes to show.
void MatchPainter::paintAllBoxes(const MatchState& state) {
    const auto paintOf = [&](const Element* element, const engine::CharacterCode& character, const Boxes& place,
                             bool isVisible) {
        const bool isWanted =
            session_.options.preview.hitBoxes || (isVisible && !artworks_[character.index].hasSprites());
        const auto onStage =
            draw::Matrix::affine(place.scale.x * place.facing, 0, 0, place.scale.y, place.origin.x, place.origin.y);
        if (element && isWanted) work_ += paintBoxes(picture_, *element, onStage.then(view_));
    };
    for (const MatchState::Place place : state.order) {
        const Entity& entity = state.at(place);
        paintOf(entity.anim.element, *entity.character, engine::EntityBoxes(entity, ClsnGroup::body),
                !entity.asserts("Invisible"));
    }
    for (const engine::Player& player : state.players)
        for (const Projectile& shot : player.projectiles)
            paintOf(shot.anim.playhead.element(), *player.character, boxesOf(shot, ClsnGroup::body), true);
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
        paintLabel(picture_, left, edge + 2 * thickness + 5,
                   formatted("{}  state {}", player.health.life, player.state.number));
    }
    paintLabel(picture_, edge, picture_.height - edge - 7, formatted("tick {}", state.tick - 1));
}

} // namespace kiln::mtl

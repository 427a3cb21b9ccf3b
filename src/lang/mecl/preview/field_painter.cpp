#include "lang/mecl/preview/field_painter.h"

#include "draw/font.h"
#include "lang/mecl/syntax/printer.h"

namespace kiln::mecl {
namespace {

constexpr draw::Colour night = draw::rgb(0x10101C);
constexpr draw::Colour enemyTint = draw::rgb(0xF0C070);
constexpr draw::Colour playerTint = draw::rgb(0x70F0C0);
constexpr int roundJoin = 2;
constexpr int roundCap = 2;
/// A shape that reaches further is left out.
constexpr float farthestDrawn = 100'000;
constexpr int lineHeight = draw::textHeight + 2;

draw::Shape diamondOf(double radius) { return {{{{-radius, 0}, {0, -radius}, {radius, 0}, {0, radius}}}}; }

/// A head above a gown.
draw::Shape figureOfBoss() {
    draw::Shape head = ellipseOf(8, 8);
    transform(head, draw::Matrix::affine(1, 0, 0, 1, 0, -15));
    return {head[0], {{{-5, -7}, {5, -7}, {18, 3}, {9, 4}, {16, 24}, {-16, 24}, {-9, 4}, {-18, 3}}}};
}

/// As `Image::paste`, but quicker, for an image that is opaque.
void stamp(draw::Image& image, const draw::Image& sprite, int left, int top, unsigned opacity) {
    const draw::Box box = image.clipped({left, top, sprite.width, sprite.height});
    for (int y = box.y; y < box.y + box.height; ++y)
        for (int x = box.x; x < box.x + box.width; ++x) {
            const draw::Colour over = sprite.at(x - left, y - top);
            if (over.alpha == 0) continue;
            const unsigned part = over.alpha * opacity / 255;
            draw::Colour& under = image.at(x, y);
            const auto mixed = [&](unsigned top8, unsigned bottom8) {
                return static_cast<uint8_t>((top8 * part + bottom8 * (255 - part)) / 255);
            };
            under = {mixed(over.red, under.red), mixed(over.green, under.green), mixed(over.blue, under.blue), 255};
        }
}

Hazard circleAt(Vector centre, float diameter) {
    return {.centre = centre, .half = {diameter / 2, diameter / 2}, .isRound = true};
}

bool isSeen(const Bullet& bullet) { return !bullet.isHidden && bullet.position.isOnField(64); }

std::string whyEmpty(const Field& field) {
    if (!field.lasers.live.empty() || anyOf(field.bullets.live, [](const Bullet& bullet) {
            return !bullet.isHidden && bullet.position.isOnField(0);
        }))
        return "";
    if (!field.bullets.live.empty()) return "Empty: the bullets are outside the field, or hidden.";
    if (field.bullets.peak + field.lasers.peak > 0) return "Empty: all that was shot has gone by now.";
    if (anyOf(field.enemies,
              [](const Enemy& enemy) { return enemy.bossSlot < 0 && enemy.isVisible && enemy.hasHarmfulBody(); }))
        return "No bullets yet, only enemies. --damage shoots them down.";
    return field.enemies.empty() ? "Empty: the script has ended without a shot."
                                 : "Empty: nothing has been shot yet. --frames waits longer.";
}

} // namespace

FieldPainter::FieldPainter(Session& session, const Executable& executable, Span span)
    : session_(session), span_(span), scale_(static_cast<float>(session.options.preview.scale)),
      empty_(draw::scaledSize(static_cast<int>(fieldWidth), scale_),
             draw::scaledSize(static_cast<int>(fieldHeight), scale_), night),
      modSprites_(session, executable) {
    for (int line = 64; line < static_cast<int>(fieldHeight); line += 64) {
        empty_.fill({draw::scaledSize(line, scale_), 0, 1, empty_.height}, draw::rgb(0x1C1C2E));
        empty_.fill({0, draw::scaledSize(line, scale_), empty_.width, 1}, draw::rgb(0x1C1C2E));
    }
}

void FieldPainter::charge(size_t pixels) {
    work_ += pixels;
    session_.enforce(limits::drawing, work_, span_);
}

void FieldPainter::fillAt(Vector at, draw::Shape shape, draw::Colour colour) {
    const draw::Point centre = placed(at);
    transform(shape, draw::Matrix::affine(scale_, 0, 0, scale_, centre.x, centre.y));
    rasterize(shape, image_.width, image_.height, [&](int x, int y, int coverage) {
        image_.blend(x, y, colour.withAlpha(colour.alpha * coverage / 255));
        ++work_;
    });
    charge(500);
}

void FieldPainter::outlineAt(Vector at, const draw::Shape& shape, draw::Colour colour) {
    fillAt(at, stroked(shape, {3 / scale_, roundJoin, roundCap}), draw::rgb(0x000000));
    fillAt(at, stroked(shape, {1 / scale_, roundJoin, roundCap}), colour);
}

void FieldPainter::outlineHazard(const Hazard& hazard, draw::Colour colour) {
    const auto [length, width] = hazard.half;
    if (!hazard.half.isWithin(farthestDrawn) || !hazard.centre.isOnField(length + width) || width <= 0) return;
    if (hazard.isRound) return outlineAt(hazard.centre, ellipseOf(width, width), colour);
    draw::Shape box{{{{-length, -width}, {length, -width}, {length, width}, {-length, width}}}};
    const auto [cosine, sine] = hazard.direction;
    transform(box, draw::Matrix::affine(cosine, sine, -sine, cosine, 0, 0));
    outlineAt(hazard.centre, box, colour);
}

void FieldPainter::paintPlayer(const Field& field) {
    const Player& player = field.player;
    if (!player.position.isOnField(32)) return;
    fillAt(player.position, diamondOf(9), night);
    fillAt(player.position, stroked(diamondOf(6.5), {1.5}), playerTint);
    const double half = std::fmin(std::abs(player.hitSize), fieldHeight) / 2;
    fillAt(player.position, ellipseOf(half, half), draw::rgb(0xFFFFFF));
}

void FieldPainter::paintPath(std::span<const Vector> places) {
    draw::Polyline line{{}, false};
    for (const Vector place : places) line.points.push_back({place.x, place.y});
    if (places.size() > 1) outlineAt({}, {line}, playerTint);
}

void FieldPainter::fillSquare(Vector centre, float side, draw::Colour colour) {
    const draw::Point first = placed(centre - Vector{side, side} * 0.5F);
    const draw::Point last = placed(centre + Vector{side, side} * 0.5F);
    const auto pixel = [](double at) { return static_cast<int>(std::lround(at)); };
    image_.fill({pixel(first.x), pixel(first.y), pixel(last.x) - pixel(first.x), pixel(last.y) - pixel(first.y)},
                colour);
}

void FieldPainter::paintEnemy(const Enemy& enemy) {
    if (!enemy.isVisible || !enemy.position.isOnField(32)) return;
    if (const draw::Image* sprite = modSprites_.ofEnemy(enemy, scale_)) return stampAt(enemy.position, *sprite, 255);
    // One that cannot be touched is only a place that bullets come from.
    const bool isGhost = enemy.bossSlot < 0 && (enemy.flags & Enemy::intangible) != 0;
    const double radius = isGhost ? 4 : 10;
    const draw::Shape shape = enemy.bossSlot >= 0 ? figureOfBoss() : diamondOf(radius);
    fillAt(enemy.position, shape, enemyTint.withAlpha(70));
    if (!isGhost) fillAt(enemy.position, stroked(shape, {1.5}), enemyTint);
    // One far larger than its mark, such as a moon, is part of the pattern.
    constexpr float largeBody = 64;
    if (enemy.bossSlot < 0 && enemy.hasHarmfulBody() && enemy.hitbox.x >= largeBody)
        outlineHazard(circleAt(enemy.position, enemy.hitbox.x), enemyTint);
}

void FieldPainter::paintLaser(const Laser& laser) {
    draw::Polyline line{{}, false};
    for (const Vector point : laser.points()) {
        if (!point.isOnField(farthestDrawn)) return;
        line.points.push_back({point.x, point.y - fieldHeight / 2});
    }
    const draw::Colour tint = draw::rgb(laser.carrier.type->tint(laser.carrier.colour));
    const double width = std::fmin(std::fmax(laser.width, 1), fieldHeight);
    const auto stroke = [&](double part, draw::Colour colour) {
        fillAt({0, fieldHeight / 2}, draw::stroked({line}, {width * part, roundJoin, roundCap}), colour);
    };
    stroke(0.8, tint.withAlpha(laser.isHarmful() ? 200 : 150));
    if (width > 3) stroke(0.35, draw::rgb(0xFFFFFF));
}

void FieldPainter::paintBullet(const Bullet& bullet) {
    const BulletType& type = *bullet.type;
    const bool fades = bullet.fadingFor > 0;
    const float angle = type.spin != 0 ? type.spin * static_cast<float>(bullet.age) : bullet.angle;
    const float scale = std::fmin(std::fmax(bullet.size, 0.1F), 8) * (fades ? 1.5F : 1) * scale_;
    const draw::Image* own = modSprites_.ofBullet(bullet, angle, scale);
    stampAt(bullet.position, own ? *own : sprites_.of(type, bullet.colour, angle, scale), fades ? 90 : 255);
}

void FieldPainter::stampAt(Vector at, const draw::Image& sprite, unsigned opacity) {
    const draw::Point centre = placed(at);
    stamp(image_, sprite, static_cast<int>(std::lround(centre.x)) - sprite.width / 2,
          static_cast<int>(std::lround(centre.y)) - sprite.height / 2, opacity);
    const size_t made = sprites_.work() + modSprites_.work();
    charge(made - std::exchange(workOfSprites_, made) + sprite.pixels.size() / 4);
}

void FieldPainter::paintHitBoxes(const Field& field) {
    for (const Enemy& enemy : field.enemies)
        if (enemy.isVisible && enemy.canBeShot()) outlineHazard(circleAt(enemy.position, enemy.hurtbox.x), playerTint);
    for (const Hazard& hazard : field.hazards) outlineHazard(hazard, draw::rgb(0xFF2020));
}

void FieldPainter::write(const std::string& text, float across, int top) {
    constexpr size_t mostKept = 64;
    if (texts_.size() > mostKept) texts_.clear();
    const auto [entry, isNew] = texts_.try_emplace(text);
    if (isNew) entry->second = draw::imageOfText(text).scaled(scale_);
    const draw::Image& letters = entry->second;
    const int margin = draw::scaledSize(4, scale_);
    const int left =
        margin + std::max(static_cast<int>(static_cast<float>(image_.width - 2 * margin - letters.width) * across), 0);
    const int y = static_cast<int>(static_cast<float>(top) * scale_);
    image_.fill(draw::Box{left, y, letters.width, letters.height}.inset(-1), night.withAlpha(200));
    stamp(image_, letters, left, y, 255);
}

void FieldPainter::paintBoss(const Field& field, const Enemy& boss) {
    constexpr int barWidth = 330;
    const auto bar = [&](int32_t life, draw::Colour colour) {
        const double part = std::clamp(life / static_cast<double>(boss.fullLife), 0.0, 1.0);
        image_.fill({draw::scaledSize(6, scale_), draw::scaledSize(7, scale_),
                     static_cast<int>(barWidth * part * scale_), draw::scaledSize(4, scale_)},
                    colour);
    };
    if (boss.fullLife > 0) {
        // The part that is kept for a card is red.
        const Enemy::Interrupt* next = boss.nextInterrupt(false);
        bar(boss.fullLife, draw::rgb(0x404058));
        bar(boss.life, draw::rgb(0xF0F0F0));
        const int32_t lifeOfLaterAttacks = next ? std::min(next->life, boss.life) : 0;
        bar(field.card ? boss.life : lifeOfLaterAttacks, draw::rgb(0xFF7070));
    }
    if (const Enemy::Interrupt* next = boss.nextInterrupt(true))
        write(formatted("{:.1f}", std::max(next->time - boss.timer, 0) / 60.0), 1, 3);
    if (field.card && !field.card->parameters->empty())
        write(readableText(field.card->parameters->back().text), 1, 3 + lineHeight);
}

void FieldPainter::paintRemarks(const Field& field, bool explains) {
    constexpr size_t lineLength = 62;
    constexpr size_t mostLines = 4;
    std::vector<std::string> lines;
    for (const std::string& name : field.runtime.skipped) {
        if (lines.empty()) {
            lines.push_back("Skipped: " + name);
        } else if (lines.back().size() + name.size() + 7 <= lineLength) {
            lines.back() += ", " + name;
        } else if (lines.size() < mostLines) {
            lines.back() += ',';
            lines.push_back(name);
        } else {
            lines.back() += ", ...";
            break;
        }
    }
    if (!field.runtime.guessed.empty()) lines.push_back("Guessed: " + join(field.runtime.guessed, ", "));
    if (const std::string reason = explains ? whyEmpty(field) : ""; !reason.empty()) lines.push_back(reason);
    int top = static_cast<int>(fieldHeight) - 1 - lineHeight * static_cast<int>(lines.size());
    for (const std::string& line : lines) write(line, 0, std::exchange(top, top + lineHeight));
}

const draw::Image& FieldPainter::paint(const Field& field, bool explains) {
    image_ = empty_;
    work_ = 0;
    for (const Enemy& enemy : field.enemies) paintEnemy(enemy);
    for (const Laser& laser : field.lasers.live) paintLaser(laser);
    std::vector<const Bullet*> seen;
    for (const Bullet& bullet : field.bullets.live)
        if (isSeen(bullet)) seen.push_back(&bullet);
    // Small ones lie on large ones, and new ones on old ones.
    std::stable_sort(seen.begin(), seen.end(), [](const Bullet* a, const Bullet* b) {
        return std::pair(a->type->length, a->age) > std::pair(b->type->length, b->age);
    });
    for (const Bullet* bullet : seen) paintBullet(*bullet);
    if (session_.options.preview.hitBoxes) paintHitBoxes(field);
    paintPlayer(field);
    const auto boss = findIf(field.enemies, [](const Enemy& enemy) { return enemy.bossSlot >= 0; });
    if (boss != field.enemies.end()) paintBoss(field, field.boss() ? *field.boss() : *boss);
    paintRemarks(field, explains);
    return image_;
}

} // namespace kiln::mecl

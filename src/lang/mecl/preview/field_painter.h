#pragma once

#include "lang/mecl/preview/mod_sprites.h"
#include "lang/mecl/preview/sprites.h"
#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {

class FieldPainter {
public:
    /// A passed limit is reported at `span`.
    FieldPainter(Session& session, const Executable& executable, Span span);

    /// One that `explains` says why it is empty, if it is. The reference holds until the next call.
    const draw::Image& paint(const Field& field, bool explains);
    /// These three draw over the latest picture.
    void paintPlayer(const Field& field);
    void paintPath(std::span<const Vector> places);
    void fillSquare(Vector centre, float side, draw::Colour colour);
    /// Estimates the work of painting the latest frame.
    size_t work() const { return work_ + image_.pixels.size() / 8; }

private:
    void charge(size_t pixels);
    draw::Point placed(Vector at) const { return {(at.x + fieldWidth / 2) * scale_, at.y * scale_}; }
    /// Around `at`, in the field's units.
    void fillAt(Vector at, draw::Shape shape, draw::Colour colour);
    /// Draws a thin line with dark edges, which shows on any colour.
    void outlineAt(Vector at, const draw::Shape& shape, draw::Colour colour);
    void outlineHazard(const Hazard& hazard, draw::Colour colour);
    void stampAt(Vector at, const draw::Image& sprite, unsigned opacity);
    void paintEnemy(const Enemy& enemy);
    void paintLaser(const Laser& laser);
    void paintBullet(const Bullet& bullet);
    void paintHitBoxes(const Field& field);
    void paintBoss(const Field& field, const Enemy& boss);
    void paintRemarks(const Field& field, bool explains);
    /// `across` is 0 for the left edge, and 1 for the right.
    void write(const std::string& text, float across, int top);

    Session& session_;
    Span span_;
    float scale_;
    draw::Image empty_;
    draw::Image image_;
    Sprites sprites_;
    ModSprites modSprites_;
    /// So much of the work of making sprites has been charged.
    size_t workOfSprites_ = 0;
    std::map<std::string, draw::Image> texts_;
    size_t work_ = 0;
};

} // namespace kiln::mecl

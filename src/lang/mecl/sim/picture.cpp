#include "lang/mecl/sim/picture.h"

#include "draw/png.h"
#include "draw/shapes.h"
#include "lang/mecl/sim/stage.h"
#include "support/arithmetic.h"
#include "support/portable_math.h"

namespace kiln::mecl {
namespace {

struct Look {
    enum class Form { round, ring, pointed, square, star };
    /// Half of its extent, along its way and across it.
    float length;
    float width;
    Form form;
    /// How many colours its sprite sheet has, or the one colour of sixteen that it always is, negated.
    int colours;
};

/// By the shape's number.
Look lookOf(int shape) {
    using enum Look::Form;
    constexpr Look looks[] = {
        {3, 3, round, 16},   {3, 3, round, 16},   {3, 3, round, 16},   {3, 3, round, 16},    {6, 6, round, 16},
        {6, 6, round, 16},   {6, 6, ring, 16},    {6, 6, ring, 16},    {7, 3.5, round, 16},  {8, 4, pointed, 16},
        {8, 3, pointed, 16}, {7, 5, square, 16},  {7, 6, pointed, 16}, {7, 3, round, 16},    {7, 3.5, ring, 16},
        {7, 3, round, 16},   {8, 8, star, 16},    {7, 7, ring, -13},   {13, 13, round, 8},   {13, 13, round, 8},
        {14, 7, round, 8},   {15, 4, pointed, 8}, {12, 12, star, 8},   {15, 15, star, 8},    {10, 8, round, -2},
        {10, 8, round, -4},  {10, 8, round, -6},  {10, 8, round, -13}, {13, 13, pointed, 8}, {13, 13, ring, 8},
        {15, 3, pointed, 8}, {28, 28, ring, 4},   {22, 22, round, 8},  {7, 4, pointed, 16},  {7, 3.5, round, 16},
        {8, 3, pointed, 16}, {8, 8, star, 16},    {8, 3, square, 16},  {8, 6, round, -2},    {8, 6, round, -6},
        {8, 6, round, -13},  {8, 6, round, -4},   {10, 5, square, 8},
    };
    return looks[shape >= 0 && shape < std::ssize(looks) ? shape : 4];
}

draw::Colour tintOf(const Look& look, int colour) {
    constexpr uint32_t sixteen[] = {0x707078, 0xA82020, 0xFF3838, 0x9820A8, 0xF048F0, 0x2830C8, 0x4060FF, 0x2098B0,
                                    0x40E8F8, 0x209840, 0x38E098, 0x58F048, 0xB8E030, 0xF8F040, 0xFF9828, 0xD8D8E0};
    constexpr int ofEight[] = {0, 2, 4, 6, 8, 11, 13, 15};
    constexpr int ofFour[] = {2, 6, 11, 13};
    return draw::rgb(sixteen[look.colours < 0     ? -look.colours
                             : look.colours == 16 ? colour & 15
                             : look.colours == 8  ? ofEight[colour & 7]
                                                  : ofFour[colour & 3]]);
}

/// 0 at the centre and 1 on the outline, for a point in units of the bullet's half extents.
float reachOf(Look::Form form, float along, float across) {
    const float distance = std::sqrt(along * along + across * across);
    switch (form) {
    case Look::Form::pointed:
        return std::fmax(-along, std::fmax(distance, along / 2 + std::abs(across) + 0.4F * (along + 0.25F)));
    case Look::Form::square: return std::fmax(std::abs(along), std::abs(across));
    case Look::Form::star: return distance / (0.75F + 0.25F * portable::cos(5 * portable::atan2(across, along)));
    default: return distance;
    }
}

class FieldPainter {
public:
    FieldPainter(Session& session, Span span)
        : session_(session), span_(span), scale_(static_cast<float>(session.options.preview.scale)),
          empty_(draw::scaledSize(static_cast<int>(fieldWidth), scale_),
                 draw::scaledSize(static_cast<int>(fieldHeight), scale_), draw::rgb(0x10101C)) {
        for (int line = 64; line < static_cast<int>(fieldHeight); line += 64) {
            empty_.fill({draw::scaledSize(line, scale_), 0, 1, empty_.height}, draw::rgb(0x1C1C2E));
            empty_.fill({0, draw::scaledSize(line, scale_), empty_.width, 1}, draw::rgb(0x1C1C2E));
        }
    }

    const draw::Image& paint(const Stage& stage) {
        image_ = empty_;
        work_ = 0;
        for (const Enemy& enemy : stage.enemies)
            if (enemy.visible) paintMarker(enemy.position(), &enemy == stage.boss ? 16 : 10, 0xF0C070);
        paintMarker(stage.player, 5, 0x70F0C0);
        for (const Bullet& bullet : stage.bullets.all())
            if (bullet.hidden <= 0 && bullet.position.isOnField(64)) paint(bullet);
        return image_;
    }

    /// Of the latest frame.
    size_t work() const { return work_ + image_.pixels.size() / 8; }

private:
    void paintMarker(Vector at, double radius, uint32_t colour) {
        if (!at.isOnField(32)) return;
        draw::Shape diamond{{{{-radius, 0}, {0, -radius}, {radius, 0}, {0, radius}}}};
        transform(diamond, draw::Matrix::affine(scale_, 0, 0, scale_, (at.x + fieldWidth / 2) * scale_, at.y * scale_));
        fill(image_, diamond, draw::rgb(colour).withAlpha(70));
        fill(image_, stroked(diamond, {1.5 * scale_}), draw::rgb(colour));
        work_ += 4000;
    }

    void paint(const Bullet& bullet) {
        const Look look = lookOf(bullet.shape);
        const draw::Colour tint = tintOf(look, bullet.colour);
        const float size = std::fmin(std::fmax(bullet.size, 0.1F), 8) * scale_;
        const Vector centre = Vector{bullet.position.x + fieldWidth / 2, bullet.position.y} * scale_;
        const Vector way = Vector::polar(std::isfinite(bullet.angle) ? bullet.angle : 0, 1);
        const int reach = static_cast<int>(look.length * size * (look.form == Look::Form::square ? 1.4F : 1)) + 1;
        const draw::Box box = image_.clipped(
            {static_cast<int>(centre.x) - reach, static_cast<int>(centre.y) - reach, 2 * reach + 1, 2 * reach + 1});
        work_ += static_cast<size_t>(box.width * box.height);
        session_.enforce(limits::drawing, work_, span_);
        for (int y = box.y; y < box.y + box.height; ++y)
            for (int x = box.x; x < box.x + box.width; ++x) {
                const Vector offset = Vector{static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F} - centre;
                const float distance = reachOf(look.form, (offset.x * way.x + offset.y * way.y) / (look.length * size),
                                               (offset.y * way.x - offset.x * way.y) / (look.width * size));
                const auto inside = [&](float edge) {
                    return std::clamp((edge - distance) * look.width * size + 0.5F, 0.0F, 1.0F);
                };
                const float coverage = inside(1);
                if (coverage == 0) continue;
                const draw::Colour core = look.form == Look::Form::ring ? tint.withAlpha(60) : draw::rgb(0xFFFFFF);
                const draw::Colour colour = mix(tint, core, inside(0.58F));
                image_.blend(x, y, colour.withAlpha(static_cast<int>(static_cast<float>(colour.alpha) * coverage)));
            }
    }

    Session& session_;
    Span span_;
    float scale_;
    draw::Image empty_;
    draw::Image image_;
    size_t work_ = 0;
};

} // namespace

std::string drawPattern(Session& session, const Executable& executable) {
    session.result.subjects = executable.names();
    Tracer tracer(session, false);
    Stage stage(session, tracer, executable);
    const Span span = executable.entry(session, tracer.options.start).actions[0].span;
    const PreviewOptions& options = session.options.preview;
    // Every second frame: the file is half the size, and browsers keep the pace.
    const int shown = options.animate ? std::max(tracer.frameCount() / 2, 1) : 1;
    session.enforce(limits::animationSize, cappedSize(fieldWidth * fieldHeight * options.scale * options.scale * shown),
                    span);
    FieldPainter painter(session, span);
    draw::PngWriter png(shown, 30);
    size_t work = 0;
    tracer.conduct([&] {
        for (int picture = 1; picture <= shown; ++picture) {
            for (; tracer.frame < (picture == shown ? tracer.frameCount() : 2 * picture); ++tracer.frame)
                stage.runFrame();
            png.add(painter.paint(stage));
            work += painter.work();
            session.enforce(limits::animationWork, work, span);
            session.enforce(limits::outputSize, png.size(), span);
        }
        return "";
    });
    session.result.trace.values.emplace_back("bullets", std::to_string(stage.bullets.all().size()));
    return png.finish();
}

} // namespace kiln::mecl

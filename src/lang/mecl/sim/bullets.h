#pragma once

#include "lang/mecl/sim/bullet_emitters.h"
#include "sim/tracer.h"

namespace kiln::mecl {

struct Bullet {
    /// A mode in progress.
    struct Effect {
        const Mode* mode;
        int elapsed = 0;
        int rounds = 0;
        Vector push = {};
    };

    Vector position;
    float angle = 0;
    float speed = 0;
    Vector velocity;
    float size = 1;
    int shape = 0;
    int colour = 0;
    /// Frames in which it may stay outside the field, and in which it is not shown.
    int spared = 0;
    int hidden = 0;
    bool gone = false;
    std::shared_ptr<const Modes> modes;
    size_t nextMode = 0;
    std::vector<Effect> effects;

    void head(float newAngle, float newSpeed) {
        angle = newAngle;
        speed = newSpeed;
        velocity = Vector::polar(angle, speed);
    }
};

class Bullets {
public:
    /// As in the game, a shot that would pass this is lost.
    static constexpr size_t most = 2000;

    Bullets(Tracer& tracer, Vector player) : tracer_(tracer), player_(player) {}

    void shoot(const Volley& volley, Vector origin, Span span);
    void advance();
    void clear(Vector centre, float radius);
    const std::vector<Bullet>& all() const { return live_; }

private:
    std::pair<float, float> courseOf(const Volley& volley, int way, int layer, float aim);
    void startModes(Bullet& bullet);
    void start(Bullet& bullet, const Mode& mode);
    /// False once it has ended.
    bool apply(Bullet& bullet, Bullet::Effect& effect);
    bool turn(Bullet& bullet, Bullet::Effect& effect);
    float angleFor(const Bullet& bullet, float given) const;
    float randomSigned() { return static_cast<float>(2 * tracer_.random() - 1); }

    Tracer& tracer_;
    Vector player_;
    std::vector<Bullet> live_;
    /// Shots that bullets make, which wait until all have moved.
    std::vector<std::pair<Volley, Vector>> offspring_;
    Span lastShot_;
};

} // namespace kiln::mecl

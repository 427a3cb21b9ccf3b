#pragma once

#include "lang/mecl/sim/field/bullets.h"

namespace kiln::mecl {

struct LaserPlan {
    float firstLength = 0;
    float length = 0;
    /// If positive, a straight one ends this far from where it starts.
    float range = 0;
    float width = 0;
    /// The frames for which a fixed one warns, widens, stays and narrows. The first is a curved one's length.
    std::array<int32_t, 4> times{};
    int32_t flags = 0;
};

struct Laser {
    enum class Kind { straight, fixed, curved };

    Kind kind;
    LaserPlan plan;
    /// Of a fixed one: its root, its angle, and how fast it grows.
    Bullet head;
    int32_t id = 0;
    /// From its tail to its head.
    std::vector<Vector> points = {};
    /// What it has now. A fixed one is harmless until it widens.
    float width = 0;
    bool isHarmful = true;
    float length = 0;
    float travelled = 0;
    /// Of a fixed one, in each frame.
    Vector movement = {};
    float turning = 0;
};

class Lasers {
public:
    static constexpr size_t most = 512;

    std::vector<Laser> live;
    size_t peak = 0;

    /// It starts with the next `advance`.
    void shoot(Stage& stage, Laser::Kind kind, const Volley& volley, const LaserPlan& plan, Vector origin,
               int32_t id = 0);
    /// Carries out an instruction for the lasers with an id. False for any other.
    bool control(Meaning meaning, Operands given);
    /// Those that lie wholly in a circle, or whose root does.
    void cancel(Vector centre, float radius);
    void advance(Stage& stage);

private:
    /// Lasers can shoot lasers, while `live` is gone through.
    std::vector<Laser> fresh_;
};

} // namespace kiln::mecl

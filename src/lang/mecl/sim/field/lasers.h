#pragma once

#include "lang/mecl/sim/field/bullets.h"
#include "lang/mecl/sim/vm/arguments.h"

namespace kiln::mecl {

struct LaserSettings {
    float firstLength = 0;
    float length = 0;
    /// If this is positive, a straight laser ends this far from its start.
    float range = 0;
    float width = 0;
    /// The frames for which a fixed one warns, widens, stays and narrows. The first is a curved one's length.
    std::array<int32_t, 4> times{};
    int32_t flags = 0;
};

struct Laser {
    enum class Kind { straight, fixed, curved };

    Kind kind;
    LaserSettings settings;
    /// For a fixed laser, this holds its root, its angle and how fast it grows.
    Bullet head;
    int32_t id = 0;
    /// The points run from the tail to the head.
    std::vector<Vector> points = {};
    /// This is the current width. A fixed laser is harmless until it widens.
    float width = 0;
    bool isHarmful = true;
    float length = 0;
    float travelled = 0;
    /// A fixed laser moves this far in each frame.
    Vector movement = {};
    float turning = 0;
};

class Lasers {
public:
    std::vector<Laser> live;
    size_t peak = 0;

    /// It starts with the next `advance`.
    void shoot(Field& field, Laser::Kind kind, const BulletPattern& pattern, const LaserSettings& settings,
               Vector origin, int32_t id = 0);
    /// Carries out an instruction for the lasers with an id. False for any other.
    bool control(Meaning meaning, Arguments args);
    /// Those that lie wholly in a circle, or whose root does.
    void cancel(Vector centre, float radius);
    void advance(Field& field);

private:
    /// Lasers can shoot lasers, while `live` is gone through.
    std::vector<Laser> fresh_;
};

} // namespace kiln::mecl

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
    enum Phase : uint8_t { warning, widening, staying, narrowing };

    Kind kind;
    LaserSettings settings;
    /// It is at the head of a curved laser, and at the back end of the others. Its speed is also how fast they grow.
    Bullet carrier;
    int32_t id = 0;
    float width = 0;
    float length = 0;

    // These are for a straight laser. It is the result of `bounces` reflections.
    float travelled = 0;
    uint32_t firstMode = 0;
    int bounces = 0;

    // These are for a fixed laser, which moves and turns so far in each frame.
    Phase phase = staying;
    int timeInPhase = 0;
    Vector movement = {};
    float turning = 0;

    /// A curved laser's points run from its tail to its head.
    std::vector<Vector> trail = {};
    /// These modes of a curved laser each have a time to start at.
    std::vector<Mode> bends = {};

    Vector tip() const { return carrier.position + Vector::polar(carrier.angle, length); }
    std::vector<Vector> points() const { return kind == Kind::curved ? trail : std::vector{carrier.position, tip()}; }
    std::string_view kindName() const {
        return std::array{"straight laser", "fixed laser", "curved laser"}[static_cast<size_t>(kind)];
    }
    bool isHarmful() const { return phase == widening || phase == staying; }
    /// Returns the width of the part that hits the player.
    float hitWidth() const;
};

class Lasers {
public:
    /// The oldest comes first. A deque keeps a laser in its place while that laser makes others.
    std::deque<Laser> live;
    size_t peak = 0;

    /// Returns null if the field has no room for it.
    Laser* shoot(Field& field, Laser::Kind kind, const BulletPattern& pattern, const LaserSettings& settings,
                 const ShotOrigin& origin);
    /// Starts a straight laser like `original`, whose modes have one bounce less.
    void reflect(Field& field, const Laser& original, Vector place, float angle, float speed);
    /// Carries out an instruction for the lasers with an id. False for any other.
    bool control(Meaning meaning, Arguments args);
    /// Cuts out what lies in a circle.
    void cancel(Field& field, Vector centre, float radius);
    void advance(Field& field);

private:
    Laser* add(const Rules& rules, Laser laser);
    void cut(const Rules& rules, Laser& laser, Vector centre, float radius);

    uint32_t lastNumber_ = 0;
};

} // namespace kiln::mecl

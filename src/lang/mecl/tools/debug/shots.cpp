#include "lang/mecl/tools/debug/shots.h"

namespace kiln::mecl {

std::vector<Variable> emittersOf(const Enemy& enemy) {
    std::vector<Variable> shown;
    for (const auto& [number, emitter] : enemy.emitters) {
        const std::string whole = formatted("et{}", number);
        const auto add = [&](std::string_view name, auto value) {
            const Number held = Number::of(value);
            shown.push_back({formatted("{}.{}", whole, name), held.isFloat ? "float" : "int", literalOf(held), whole});
        };
        const BulletPattern& pattern = emitter.pattern;
        const Vector origin = emitter.originFor(enemy.position);
        add("style", pattern.style);
        add("shape", pattern.shape);
        add("colour", pattern.colour);
        add("ways", pattern.ways);
        add("layers", pattern.layers);
        add("angle", pattern.angle);
        add("angle2", pattern.angleStep);
        add("speed", pattern.speed);
        add("speed2", pattern.lastSpeed);
        add("x", origin.x);
        add("y", origin.y);
        const auto isSet = [](const Mode& mode) { return mode.kind != ModeKind::none; };
        add("modes", static_cast<int32_t>(
                         pattern.modes ? std::count_if(pattern.modes->begin(), pattern.modes->end(), isSet) : 0));
    }
    return shown;
}

std::vector<Variable> shotsOf(const Field& field) {
    std::vector<Variable> shown;
    const auto add = [&](char letter, const Bullet& bullet, std::string_view kind) {
        shown.push_back(
            {formatted("{}{}", letter, bullet.number), std::string(kind),
             formatted("at {:.2f}, {:.2f}, angle {:.3f}, speed {:.2f}, from {}", bullet.position.x, bullet.position.y,
                       bullet.angle, bullet.speed, field.program->executable.describe(*bullet.source))});
    };
    for (const Bullet& bullet : field.bullets.live)
        if (!bullet.isGone) add('b', bullet, bullet.type->name);
    for (const Laser& laser : field.lasers.live) add('l', laser.carrier, laser.kindName());
    return shown;
}

} // namespace kiln::mecl

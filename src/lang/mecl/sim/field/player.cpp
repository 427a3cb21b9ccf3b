#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

/// The boss, or else the nearest that can be shot.
int32_t chooseTarget(Field& field) {
    const Enemy* chosen = nullptr;
    const auto rank = [&](const Enemy& enemy) {
        const Vector way = enemy.position - field.player.sight();
        return std::pair(enemy.bossSlot < 0, way.dot(way));
    };
    for (const Enemy& enemy : field.enemies)
        if (enemy.canBeShot() && enemy.isVisible && (enemy.hurtbox.x > 0 || enemy.bossSlot >= 0) &&
            enemy.position.isOnField(0) && (!chosen || rank(enemy) < rank(*chosen)))
            chosen = &enemy;
    return chosen ? chosen->id : 0;
}

} // namespace

Vector placeOnPath(std::span<const PlayerOptions::Waypoint> path, int frame) {
    const auto next =
        std::partition_point(path.begin(), path.end(), [&](const auto& point) { return point.frame <= frame; });
    if (next == path.begin() || next == path.end()) return placeOf(next == path.begin() ? path.front() : path.back());
    const PlayerOptions::Waypoint& last = next[-1];
    const float part = static_cast<float>(frame - last.frame) / static_cast<float>(next->frame - last.frame);
    return placeOf(last) + (placeOf(*next) - placeOf(last)) * part;
}

Vector playerStep(const Rules& rules, Vector direction, bool isFocused) {
    const Rules::Player& player = rules.player;
    const float diagonal = direction.x != 0 && direction.y != 0 ? std::numbers::sqrt2_v<float> : 1;
    const float speed = (isFocused ? player.focusedSpeed : player.speed) / diagonal;
    return direction * (std::trunc(speed * player.stepsPerUnit) / player.stepsPerUnit);
}

void Field::movePlayer(const PlayerInput& input) {
    const int frame = runtime.context().environment.frame;
    if (input.place) player.path = {};
    const Vector place = player.path.empty() ? input.place.value_or(player.position) : placeOnPath(player.path, frame);
    const auto rounded = [steps = rules().player.stepsPerUnit](float value) {
        return std::round(value * steps) / steps;
    };
    const Vector last = std::exchange(player.position, {rounded(place.x), rounded(place.y)});
    player.velocity = frame == 0 ? Vector() : player.position - last;
    if (program->damage > 0) player.target = chooseTarget(*this);
}

float Field::aimFrom(Vector position) {
    const Vector way = player.sight() - position;
    return way.x == 0 && way.y == 0 ? halfTurn / 2 : way.angle();
}

void Field::addBody(Vector centre, Vector half, const LoadedInstruction* source, std::string_view name) {
    const float own = player.hitSize;
    if (!rules().player.hitTestIsRound)
        return addHazard({centre, half, half + Vector{own, own} * 0.5F, {1, 0}, false, source}, name);
    const float reach = std::sqrt(own * own + half.x * half.x);
    addHazard({centre, {half.x, half.x}, {reach, reach}, {1, 0}, true, source}, name);
}

void Field::addBeam(Vector start, Vector direction, float length, float width, const LoadedInstruction* source,
                    std::string_view name) {
    const Vector half{length / 2, width / 2};
    const Vector own{player.hitSize / 2, player.hitSize / 2};
    addHazard({start + direction * half.x, half, half + own, direction, false, source}, name);
}

void Field::addHazard(const Hazard& hazard, std::string_view name) {
    constexpr int framesOfSafety = 60;
    hazards.push_back(hazard);
    const int frame = runtime.context().environment.frame;
    if (!hazard.hits(player.position) || frame < player.safeUntil) return;
    player.safeUntil = frame + framesOfSafety;
    ++player.hits;
    runtime.context().emit(
        TraceEvent::Kind::flow, "player", {}, "hit", {},
        formatted("would be hit at {:.0f}, {:.0f}: {}", player.position.x + 0.0F, player.position.y, name));
}

float Field::rank() {
    const std::optional<double> set = runtime.numberSetting("RANK");
    if (!set) runtime.context().environment.assume("RANK", "0");
    return narrowToFloat(set.value_or(0));
}

float Field::byRank(Arguments args, size_t first, size_t stride) {
    constexpr float highest = 1024;
    const float rank = this->rank();
    const size_t count = (args.values.size() - std::min(first, args.values.size()) + stride - 1) / stride;
    if (count == 2) return args[first] + (args[first + stride] - args[first]) * (rank + highest) / (2 * highest);
    const auto reached = [&](auto... bounds) { return (size_t{rank >= bounds} + ...); };
    // Three values split the ranks at two places, and five values at four.
    return args[first + stride * (count == 3 ? reached(-512.0F, 512.0F) : reached(-600.0F, -200.0F, 200.0F, 600.0F))];
}

} // namespace kiln::mecl

#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

Vector placeOnPath(std::span<const PlayerOptions::Waypoint> path, int frame) {
    const auto next =
        std::partition_point(path.begin(), path.end(), [&](const auto& point) { return point.frame <= frame; });
    if (next == path.begin() || next == path.end()) return placeOf(next == path.begin() ? path.front() : path.back());
    const PlayerOptions::Waypoint& last = next[-1];
    const float part = static_cast<float>(frame - last.frame) / static_cast<float>(next->frame - last.frame);
    return placeOf(last) + (placeOf(*next) - placeOf(last)) * part;
}

/// The boss, or else the nearest that can be shot.
int32_t chooseTarget(const Field& field) {
    const Enemy* chosen = nullptr;
    const auto rank = [&](const Enemy& enemy) {
        const Vector way = enemy.position() - field.player.position;
        return std::pair(enemy.bossSlot < 0, way.dot(way));
    };
    for (const Enemy& enemy : field.enemies)
        if (enemy.canBeShot() && (enemy.hurtbox.x > 0 || enemy.bossSlot >= 0) && enemy.position().isOnField(0) &&
            (!chosen || rank(enemy) < rank(*chosen)))
            chosen = &enemy;
    return chosen ? chosen->id : 0;
}

} // namespace

Vector Player::placeAfterStep(const Rules& rules, Vector direction, bool isFocused) const {
    constexpr float sideMargin = 8;
    constexpr float topMargin = 32;
    constexpr float bottomMargin = 16;
    const float speed = isFocused ? rules.playerFocusedSpeed : rules.playerSpeed;
    const Vector place = position + direction * (speed / std::sqrt(direction.dot(direction)));
    return {std::clamp(place.x, sideMargin - fieldWidth / 2, fieldWidth / 2 - sideMargin),
            std::clamp(place.y, topMargin, fieldHeight - bottomMargin)};
}

void Field::movePlayer(const PlayerInput& input) {
    const int frame = runtime.context().environment.frame;
    if (input.place) {
        player.position = *input.place;
        player.followsPath = false;
    }
    if (player.followsPath && !program->path.empty()) player.position = placeOnPath(program->path, frame);
    if (program->damage > 0) player.target = chooseTarget(*this);
}

float Field::aimFrom(Vector position) const {
    const Vector way = player.position - position;
    return way.x == 0 && way.y == 0 ? halfTurn / 2 : way.angle();
}

void Field::hitPlayer(std::string_view what) {
    constexpr int framesOfSafety = 60;
    const int frame = runtime.context().environment.frame;
    if (frame < player.safeUntil) return;
    player.safeUntil = frame + framesOfSafety;
    ++player.hits;
    runtime.context().emit(
        TraceEvent::Kind::flow, "player", {}, "hit", {},
        formatted("would be hit at {:.0f}, {:.0f}: {}", player.position.x + 0.0F, player.position.y, what));
}

float Field::byRank(Arguments args, size_t first, size_t stride) {
    constexpr float highest = 1024;
    const std::optional<double> set = runtime.numberSetting("RANK");
    if (!set) runtime.context().environment.assume("RANK", "0");
    const float rank = narrowToFloat(set.value_or(0));
    const size_t count = (args.values.size() - std::min(first, args.values.size()) + stride - 1) / stride;
    if (count == 2) return args[first] + (args[first + stride] - args[first]) * (rank + highest) / (2 * highest);
    const auto reached = [&](auto... bounds) { return (size_t{rank >= bounds} + ...); };
    // Three values split the ranks at two places, and five values at four.
    return args[first + stride * (count == 3 ? reached(-512.0F, 512.0F) : reached(-600.0F, -200.0F, 200.0F, 600.0F))];
}

} // namespace kiln::mecl

#include "lang/mecl/guide.h"
#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

Vector placeOf(const PlayerOptions::Waypoint& point) {
    return {static_cast<float>(point.x), static_cast<float>(point.y)};
}

Vector placeOnPath(std::span<const PlayerOptions::Waypoint> path, int frame) {
    const auto next =
        std::partition_point(path.begin(), path.end(), [&](const auto& point) { return point.frame <= frame; });
    if (next == path.begin() || next == path.end()) return placeOf(next == path.begin() ? path.front() : path.back());
    const PlayerOptions::Waypoint& last = next[-1];
    const float part = static_cast<float>(frame - last.frame) / static_cast<float>(next->frame - last.frame);
    return placeOf(last) + (placeOf(*next) - placeOf(last)) * part;
}

/// The boss, or else the nearest that can be shot.
int32_t chooseTarget(const Stage& stage) {
    const Enemy* chosen = nullptr;
    const auto rank = [&](const Enemy& enemy) {
        const Vector way = enemy.position() - stage.player.position;
        return std::pair(enemy.bossSlot < 0, way.dot(way));
    };
    for (const Enemy& enemy : stage.enemies)
        if (enemy.canBeShot() && (enemy.hurtbox.x > 0 || enemy.bossSlot >= 0) && enemy.position().isOnField(0) &&
            (!chosen || rank(enemy) < rank(*chosen)))
            chosen = &enemy;
    return chosen ? chosen->id : 0;
}

} // namespace

void Stage::movePlayer() {
    const int frame = context_->environment.frame;
    for (std::deque<RunOptions::Input>& inputs = context_->inputs; !inputs.empty() && inputs.front().frame <= frame;
         inputs.pop_front()) {
        const std::optional<PlayerOptions::Waypoint> point = waypointIn(inputs.front().name);
        if (point) player = {placeOf(*point), false, 0, player.hits, player.safeUntil, player.radius};
        if (!point)
            context_->warnings.push_back(
                diagnosticOf(say::idleInput, {}, inputs.front().name, "a place for the player is X,Y"));
    }
    if (player.followsPath && !program->path.empty()) player.position = placeOnPath(program->path, frame);
    if (program->damage > 0) player.target = chooseTarget(*this);
}

float Stage::aimFrom(Vector position) const {
    const Vector way = player.position - position;
    return way.x == 0 && way.y == 0 ? halfTurn / 2 : way.angle();
}

void Stage::hitPlayer(std::string_view what) {
    constexpr int framesOfSafety = 60;
    const int frame = context_->environment.frame;
    if (frame < player.safeUntil) return;
    player.safeUntil = frame + framesOfSafety;
    ++player.hits;
    context_->emit(TraceEvent::Kind::flow, "player", {}, "hit", {},
                   formatted("would be hit at {:.0f}, {:.0f}: {}", player.position.x + 0.0F, player.position.y, what));
}

float Stage::byRank(Operands given, size_t first, size_t stride) {
    constexpr float highest = 1024;
    const std::optional<double> set = numberSetting("RANK");
    if (!set) context_->environment.assume("RANK", "0");
    const float rank = narrowToFloat(set.value_or(0));
    const size_t count = (given.values.size() - std::min(first, given.values.size()) + stride - 1) / stride;
    if (count == 2) return given[first] + (given[first + stride] - given[first]) * (rank + highest) / (2 * highest);
    const auto reached = [&](auto... bounds) { return (size_t{rank >= bounds} + ...); };
    return given[first + stride * (count == 3 ? reached(-512.0F, 512.0F) : reached(-600.0F, -200.0F, 200.0F, 600.0F))];
}

} // namespace kiln::mecl

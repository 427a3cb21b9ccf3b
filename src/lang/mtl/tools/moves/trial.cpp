#include "lang/mtl/tools/moves/trial.h"

namespace kiln::mtl::engine {
namespace {

/// A move that lasts longer is taken never to end.
constexpr int longestMove = 900;

enum class Trial { miss, hit, guard };

/// Times count from the move's first tick. For a miss, they leave out pauses.
struct Observation {
    std::optional<int> firstActive;
    int lastActive = 0;
    bool shoots = false;
    /// The first tick in which each can act again.
    std::optional<int> fighterIsFree;
    std::optional<int> dummyIsFree;
    bool knocksDown = false;
    int32_t damage = 0;
    TrainingMatch::HitTally tally;
};

bool canHit(const Entity& entity) {
    return entity.attack.isLive && entity.attack.hitDef.attacks() && entity.anim.element &&
           !entity.anim.element->attackBoxes.empty();
}

bool hasLiveShot(const Player& player) {
    return anyOf(player.projectiles, [](const Projectile& shot) { return shot.isActive() && shot.hitDef.attacks(); }) ||
           anyOf(player.entities,
                 [](const Entity& each) { return each.isHelper() && !each.lifetime.isGone && canHit(each); });
}

bool isFree(const Entity& entity) { return entity.state.ctrl && !entity.state.awaitsStatedef; }

Observation observe(TrainingMatch training, Keys keys, Trial trial) {
    // A shot that has not met the dummy by then is taken to have missed.
    constexpr int longestFlight = 90;
    Observation seen;

    Entity* const dummy = &training.dummy();
    const int32_t life = dummy->health.life;
    const bool hadShot = hasLiveShot(training.state.players[0]);
    const bool crouches = training.fighter().state.type == StateType::crouching && (keys & bitOf(down)) != 0;
    training.guards = trial == Trial::guard;
    training.tally = {};
    for (int time = 0, ticks = 0; time < longestMove && ticks < 2 * longestMove; ++ticks) {
        // The dummy comes near only once the move is chosen, so that a far one is measured too.
        if (ticks == 1 && trial != Trial::miss && training.tally.hits + training.tally.guards == 0)
            training.bringDummyNear();
        if (trial == Trial::miss) dummy->defence.unhittableTime = 2;
        // One who let go of the stick would stand up, and cut a crouching move short.
        const Keys held = crouches ? bitOf(down) : 0;
        training.tick(ticks == 0 ? keys : held);
        const Entity& fighter = training.fighter();
        seen.damage += life - std::exchange(dummy->health.life, life);
        if (training.state.isPaused() && trial == Trial::miss) continue;
        const bool shoots = !hadShot && hasLiveShot(training.state.players[0]);
        if (!seen.firstActive && (canHit(fighter) || shoots)) seen.firstActive = time;
        if (canHit(fighter)) seen.lastActive = time + 1;
        seen.shoots = seen.shoots || shoots;
        seen.knocksDown = seen.knocksDown || dummy->state.type == StateType::lying;
        if (!seen.fighterIsFree && isFree(fighter) &&
            (seen.firstActive || fighter.state.moveType != MoveType::attacking) &&
            (ticks > 0 || isMovement(fighter.state.number)))
            seen.fighterIsFree = time;
        const bool isTouched = training.tally.hits + training.tally.guards > 0;
        if (!isFree(*dummy) && dummy->state.moveType == MoveType::hit) seen.dummyIsFree.reset();
        if (isTouched && !seen.dummyIsFree && isFree(*dummy)) seen.dummyIsFree = time;
        ++time;
        const bool awaitsShot =
            shoots && trial != Trial::miss && time < seen.fighterIsFree.value_or(time) + longestFlight;
        if (seen.fighterIsFree && !canHit(fighter) && !awaitsShot && (seen.dummyIsFree || !isTouched)) break;
    }
    seen.tally = training.tally;
    return seen;
}

std::optional<int> advantageIn(const Observation& seen) {
    return seen.fighterIsFree && seen.dummyIsFree ? std::optional(*seen.dummyIsFree - *seen.fighterIsFree)
                                                  : std::nullopt;
}

} // namespace

void measure(const TrainingMatch& before, Keys keys, Move& move) {
    const Observation miss = observe(before, keys, Trial::miss);
    move.total = miss.fighterIsFree;
    if (!move.total) move.remarks.emplace_back("does not end by itself");
    if (!miss.firstActive) return;
    move.startUp = miss.firstActive;
    if (miss.lastActive > *miss.firstActive) move.active = miss.lastActive - *miss.firstActive;
    if (move.total) move.recovery = std::max(*move.total - *move.startUp - move.active.value_or(0), 0);
    if (miss.shoots) move.remarks.emplace_back("projectile");

    const Observation hit = observe(before, keys, Trial::hit);
    if (hit.tally.hits == 0) {
        move.remarks.emplace_back("misses the dummy");
        return;
    }
    move.damage = hit.damage;
    move.onHit = advantageIn(hit);
    if (hit.tally.hits > 1) move.remarks.push_back(formatted("{} hits", hit.tally.hits));
    if (hit.knocksDown) move.remarks.emplace_back("knocks down");

    const Observation guard = observe(before, keys, Trial::guard);
    if (guard.tally.hits == 0) move.onGuard = advantageIn(guard);
    if (guard.tally.hits > 0) move.remarks.emplace_back("cannot be guarded");
}

} // namespace kiln::mtl::engine

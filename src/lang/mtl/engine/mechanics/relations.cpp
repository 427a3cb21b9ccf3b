#include "lang/mtl/engine/mechanics/relations.h"

#include "support/short_list.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

/// Ranks the enemies by distance. With `asP2`, helpers of type `player` count too, and the defeated do not.
Entity* enemyByDistance(const Match& match, const Entity& entity, int32_t rank, bool asP2) {
    // An enemy behind counts as this much further away, and depth counts this many times.
    constexpr float penaltyBehind = 30;
    const float depthWeight = asP2 ? 16 : 4;
    struct Candidate {
        float distance;
        Entity* enemy;
    };
    ShortList<Candidate, maxPlayers> candidates;
    match.eachEntity([&](Entity& other) {
        if (!(asP2 ? other.isPlayerType() && !other.health.isOut : !other.isHelper()) || !other.isEnemyOf(entity))
            return;
        const float ahead = distanceAlong(match, xAxis, entity, other, entity) * entity.body.facing;
        float distance = std::abs(asP2 && ahead < 0 ? ahead - penaltyBehind : ahead);
        if (match.state.stage.hasDepth()) {
            const double deep = distanceAlong(match, zAxis, entity, other, entity) * depthWeight;
            distance = narrowToFloat(std::sqrt(double{ahead} * ahead + deep * deep));
        }
        candidates.push_back({std::isnan(distance) ? INFINITY : distance, &other});
    });
    if (rank < 0 || std::cmp_greater_equal(rank, candidates.size())) return nullptr;
    std::sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
        return std::pair(a.distance, a.enemy->id) < std::pair(b.distance, b.enemy->id);
    });
    return candidates[static_cast<size_t>(rank)].enemy;
}

Entity* rememberedEnemy(const Match& match, Entity& entity, int32_t rank, bool asP2) {
    if (std::exchange(match.state.neighboursAreStale, false))
        match.eachEntity([](Entity& each) { each.neighbours.p2 = each.neighbours.nearestEnemy = noId; });
    int32_t& remembered = asP2 ? entity.neighbours.p2 : entity.neighbours.nearestEnemy;
    if (rank == 0 && remembered != noId) return match.state.find(remembered);
    Entity* enemy = enemyByDistance(match, entity, rank, asP2);
    if (enemy && rank == 0) remembered = enemy->id;
    return enemy && !enemy->lifetime.isDestroyed ? enemy : nullptr;
}

} // namespace

Entity* parentOf(const Match& match, const Entity& entity) {
    return match.state.findEvenIfDestroyed(entity.role.parentId);
}

Entity* partnerOf(const Match& match, const Entity& entity, int32_t index) {
    int64_t member = std::max(index, 0);
    if (std::cmp_greater_equal(member, entity.playerIndex / teamCount)) ++member;
    Entity* partner = match.state.rootAt(static_cast<int64_t>(Match::sideOf(entity)) + member * 2);
    return partner && partner->team != noTeam ? partner : nullptr;
}

Entity* enemyOf(const Match& match, const Entity& entity, int32_t index) {
    for (Player& player : match.state.players)
        if (player.isPresent() && player.root().isEnemyOf(entity) && index >= 0 && index-- == 0) return &player.root();
    return nullptr;
}

Entity* nearestEnemyOf(const Match& match, Entity& entity, int32_t rank) {
    return rememberedEnemy(match, entity, rank, false);
}

Entity* opponentOf(const Match& match, Entity& entity, int32_t rank) {
    Entity* opponent = rememberedEnemy(match, entity, rank, true);
    if (opponent && rank == 0) entity.neighbours.lastP2 = opponent->id;
    return opponent;
}

int32_t partnerCount(const Match& match, const Entity& entity) {
    return entity.team == noTeam ? 0 : static_cast<int32_t>(match.teamSetupOf(entity).playerCount()) - 1;
}

bool hasOpponentBehind(const Match& match, Entity& entity) {
    const Entity* opponent = opponentOf(match, entity);
    if (!opponent) opponent = match.state.find(entity.neighbours.lastP2);
    if (!opponent || opponent->asserts("NoTurnTarget")) return false;
    const float ahead = distanceAhead(match, xAxis, entity, *opponent, entity);
    if (ahead != 0 || !match.state.stage.hasDepth()) return ahead < 0;
    // Of two who stand one behind the other, the nearer to the viewer faces the stage's centre.
    return (distanceAlong(match, zAxis, entity, *opponent, entity) < 0) ==
           (entity.body.position.x * entity.body.facing > 0);
}

float distanceAlong(const Match& match, Axis axis, const Entity& from, const Entity& to, const Entity& asker) {
    float start = from.body.position[axis] * from.body.scale;
    // A bound entity that is written for MUGEN measures from where its bind is about to put it.
    const Bind& bind = from.body.bind;
    if (bind.leader != noId && axis != zAxis && bind.offset[xAxis] && !match.isForIkemen(from))
        if (const Entity* leader = match.state.find(bind.leader)) {
            const float direction = axis == xAxis ? leader->body.facing : 1;
            start = leader->body.position[axis] * leader->body.scale +
                    direction * (bind.offset[axis].value_or(NAN) + bind.shift[axis]) * from.body.scale;
        }
    constexpr float roundingError = 0.0001F;
    const float distance = (to.body.position[axis] * to.body.scale - start) / asker.body.scale;
    return axis == xAxis && std::abs(distance) < roundingError ? 0 : distance;
}

float distanceAhead(const Match& match, Axis axis, const Entity& from, const Entity& to, const Entity& asker) {
    const float distance = distanceAlong(match, axis, from, to, asker) * (axis == xAxis ? from.body.facing : 1);
    const bool isWhole = axis != zAxis && match.rules.truncatesOldDistances && !match.authorOf(from).isModern;
    return isWhole ? std::trunc(distance) : distance;
}

void escapeAttackers(const Match& match, Entity& entity) {
    if (entity.hurt.state == HurtState::reversed) return;
    for (const auto& [id, points] : entity.hurt.attackers) {
        Entity* attacker = match.state.find(id);
        if (!attacker) continue;
        if (attacker->attack.hitDef.reversalAttributes.bits == 0)
            std::erase(attacker->attack.targets, entity.id);
        else
            entity.getHit.hitId = entity.getHit.hitId < 0 ? noId : 0;
    }
    if (entity.isHeld()) entity.body.bind.release();
    entity.hurt.attackers.clear();
}

void releaseTarget(Entity& holder, Entity& target) {
    if (target.isHeld()) target.body.bind.release();
    target.forgetAttacker(holder.id);
}

} // namespace kiln::mtl::engine

#include "lang/mtl/engine/script/redirects.h"

#include "lang/mtl/engine/mechanics/relations.h"

namespace kiln::mtl::engine {
namespace {

template <class Test> Entity* nthEntity(const Match& match, int32_t index, const Test& counts) {
    if (index < 0) return nullptr;
    for (const MatchState::Place place : match.state.order)
        if (Entity& each = match.state.at(place); !each.lifetime.isDestroyed && counts(each) && index-- == 0)
            return &each;
    return nullptr;
}

Entity* targetOf(const Match& match, const Entity& entity, int32_t id, int32_t index) {
    if (index < 0) return nullptr;
    for (const int32_t each : entity.attack.targets)
        if (Entity* target = match.state.find(each); target && (id < 0 || target->getHit.hitId == id) && index-- == 0)
            return target;
    return nullptr;
}

bool descendsFrom(const Match& match, const Entity& helper, const Entity& ancestor) {
    if (!ancestor.isHelper()) return helper.isHelper() && helper.playerIndex == ancestor.playerIndex;
    for (const Entity* parent = parentOf(match, helper); parent; parent = parentOf(match, *parent))
        if (parent == &ancestor) return true;
    return false;
}

} // namespace

Entity* helperOf(const Match& match, const Entity& entity, std::optional<int32_t> id, int32_t index) {
    return nthEntity(match, index, [&](const Entity& each) {
        return each.playerIndex == entity.playerIndex && each.isHelper() && (!id || each.role.helperId == id);
    });
}

Entity* descendantOf(const Match& match, Entity& entity, int32_t number) {
    if (number <= 0) return &entity;
    return nthEntity(match, number - 1, [&](const Entity& each) { return descendsFrom(match, each, entity); });
}

Entity* entityAt(const Match& match, int32_t index) {
    return nthEntity(match, index, [](const Entity&) { return true; });
}

Entity* redirected(const Match& match, Entity& from, RedirectId redirect, int32_t argument, int32_t index) {
    switch (redirect) {
    case RedirectId::parent: return parentOf(match, from);
    case RedirectId::root: return from.isHelper() ? &match.rootOf(from) : nullptr;
    case RedirectId::helper: return helperOf(match, from, argument > 0 ? std::optional(argument) : std::nullopt, index);
    case RedirectId::target: return targetOf(match, from, argument, index);
    case RedirectId::partner: return partnerOf(match, from, argument);
    case RedirectId::enemy: return enemyOf(match, from, argument);
    case RedirectId::enemyNear: return nearestEnemyOf(match, from, argument);
    case RedirectId::playerId: return match.state.find(argument);
    case RedirectId::p2: return opponentOf(match, from);
    case RedirectId::stateOwner: return &match.state.players[from.state.owner].root();
    case RedirectId::playerIndex: return entityAt(match, argument);
    case RedirectId::helperIndex: return descendantOf(match, from, argument);
    case RedirectId::player: return match.state.rootAt(int64_t{argument} - 1);
    // The checker has replaced this one.
    case RedirectId::rescope: break;
    }
    return nullptr;
}

} // namespace kiln::mtl::engine

#include "lang/mtl/engine/state/match_state.h"

#include "support/plain_value.h"
#include "support/searching.h"

namespace kiln::mtl::engine {

bool MatchState::operator==(const MatchState& other) const { return haveSameFields(*this, other); }

uint64_t MatchState::hash() const { return hashOfFields(*this); }

Entity* MatchState::find(int32_t id) {
    // IDs grow with age.
    const auto found =
        std::partition_point(order.begin(), order.end(), [&](const Place& place) { return place.id < id; });
    return found != order.end() && found->id == id ? &at(*found) : nullptr;
}

Entity* MatchState::addEntity(const CharacterCode& character, size_t team, size_t playerIndex) {
    std::deque<Entity>& entities = players[playerIndex].entities;
    const auto free = findIf(entities, [](const Entity& each) { return each.lifetime.isGone; });
    const auto slot = static_cast<size_t>(free - entities.begin());
    if (slot == maxEntities) return nullptr;
    if (free == entities.end())
        entities.emplace_back();
    else
        *free = {};
    Entity& made = entities[slot];
    made.character = &character;
    made.team = team;
    made.playerIndex = made.state.owner = made.anim.owner = playerIndex;
    made.slot = slot;
    made.id = nextId++;
    made.body.scale = character.scale();
    made.body.sizes = character.constants.sizes();
    made.health.life = character.constants.count("data.life");
    made.meters = {character.constants.count("data.dizzypoints"), character.constants.count("data.guardpoints")};
    if (slot == 0) made.maps = character.maps;
    made.attack.multiplier = character.constants["data.attack"] / 100;
    made.getHit.yAccel = defaultHitYAccel / character.scale();
    made.getHit.fall.velocityY = defaultFallYVelocity / character.scale();
    order.push_back({playerIndex, slot, made.id});
    return &made;
}

} // namespace kiln::mtl::engine

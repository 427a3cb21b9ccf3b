#include "lang/mtl/engine/state/match_state.h"

#include "support/plain_value.h"

namespace kiln::mtl::engine {

bool MatchState::operator==(const MatchState& other) const { return haveSameFields(*this, other); }

uint64_t MatchState::hash() const { return hashOfFields(*this); }

Entity* MatchState::findEvenIfDestroyed(int32_t id) {
    if (id < 0) return nullptr;
    for (const Place place : order)
        if (place.id == id) return &at(place);
    return nullptr;
}

Entity* MatchState::find(int32_t id) {
    Entity* entity = findEvenIfDestroyed(id);
    return entity && !entity->lifetime.isDestroyed ? entity : nullptr;
}

Entity* MatchState::rootAt(int64_t playerIndex) {
    if (playerIndex < 0 || playerIndex >= std::ssize(players)) return nullptr;
    Player& player = players[static_cast<size_t>(playerIndex)];
    return player.isPresent() ? &player.root() : nullptr;
}

void MatchState::admit(Entity& entity) {
    do entity.id = lastId = wrappingSum(lastId, 1);
    while (findEvenIfDestroyed(entity.id));
    const Place place{static_cast<uint16_t>(entity.playerIndex), static_cast<uint16_t>(entity.slot), entity.id};
    order.push_back(place);
    runOrder.push_back(place);
}

void MatchState::dismiss(Entity& entity) {
    entity.lifetime.isDestroyed = entity.lifetime.isGone = true;
    neighboursAreStale = neighboursAreStale || entity.isPlayerType();
    for (std::vector<Place>* list : {&order, &runOrder})
        std::erase_if(*list, [&](Place place) { return place.id == entity.id; });
}

} // namespace kiln::mtl::engine

#include "lang/mtl/engine/state/match_state.h"

#include "support/searching.h"

namespace kiln::mtl::engine {

Entity* MatchState::find(int32_t id) {
    // IDs grow with age.
    const auto found =
        std::partition_point(order.begin(), order.end(), [&](const Place& place) { return place.id < id; });
    return found != order.end() && found->id == id ? &at(*found) : nullptr;
}

void MatchState::makeRoom() {
    for (Player& side : sides) side.entities.reserve(maxEntities);
}

Entity* MatchState::addEntity(const CharacterCode& character, size_t side) {
    std::vector<Entity>& entities = sides[side].entities;
    const auto free = findIf(entities, [](const Entity& each) { return each.isGone; });
    const auto slot = static_cast<size_t>(free - entities.begin());
    if (slot == maxEntities) return nullptr;
    if (free == entities.end())
        entities.emplace_back();
    else
        *free = {};
    Entity& made = entities[slot];
    made.character = &character;
    made.side = side;
    made.stateSide = side;
    made.animationSide = side;
    made.slot = slot;
    made.id = nextId++;
    made.scale = character.scale();
    made.sizes = character.constants.sizes();
    made.life = character.constants.count("data.life");
    made.meters = {character.constants.count("data.dizzypoints"), character.constants.count("data.guardpoints")};
    if (slot == 0) made.maps = character.maps;
    made.strength = character.constants["data.attack"] / 100;
    made.injury.gravity = defaultHitYAccel / made.scale;
    made.injury.fall.velocityY = defaultFallYVelocity / made.scale;
    order.push_back({side, slot, made.id});
    return &made;
}

} // namespace kiln::mtl::engine

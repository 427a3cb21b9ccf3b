#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// These say how an amount of damage is worked out.
struct DamageRule {
    /// With the attacker's strength, the victim's defence counts too. Without it, the amount is absolute.
    std::optional<float> strength = {};
    /// Otherwise the damage leaves one point of life.
    bool kills = true;
    bool stopsAtLife = true;
};

int32_t damageTo(const Match& match, const Entity& victim, double amount, DamageRule rule);

void addLife(const Match& match, Entity& entity, double amount, bool kills = true);
/// Takes damage that comes apart from a hit, as in a throw or a fall, and tells the observer.
void takeDamage(const Match& match, Entity& entity, double amount, bool kills);
void setLife(const Match& match, Entity& entity, int32_t life);
void setRedLife(const Match& match, Entity& entity, double amount);

/// A team may share its first member's power.
size_t powerOwnerIndexOf(const Setup& setup, const Entity& entity);
inline Player& powerOwnerOf(const Match& match, const Entity& entity) {
    return match.state.players[powerOwnerIndexOf(match.setup, entity)];
}
void setPower(const Match& match, const Entity& entity, int64_t power);
void addPower(const Match& match, const Entity& entity, int32_t amount);

/// These do nothing unless the game's options switch their meter on.
void setDizzyPoints(const Match& match, Entity& entity, double points);
void setGuardPoints(const Match& match, Entity& entity, double points);

void addScore(const Match& match, const Entity& entity, float points);
void addComboHits(const Match& match, int32_t team, int32_t hits);

} // namespace kiln::mtl::engine

#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Moves an entity along one axis. In slow motion, it is drawn on its way there.
void glideTo(const Match& match, Entity& entity, Axis axis, float place);
/// Puts an entity there at once.
void placeAt(const Match& match, Entity& entity, Axis axis, float place);

/// Applies the velocity, a corner push, and the friction or gravity of the entity's physics.
void applyPhysics(const Match& match, Entity& entity);
void followBind(const Match& match, Entity& entity);
void bindTo(Entity& entity, Entity& leader, int32_t ticks);

bool isFollowedByCamera(const MatchState& state, const Entity& entity);
/// Keeps an entity within the screen and the stage, as far as ScreenBound says.
void keepOnScreen(const Match& match, Entity& entity);
void keepInDepth(const Match& match, Entity& entity);

} // namespace kiln::mtl::engine

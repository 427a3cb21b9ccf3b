#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

void cancelProjectile(const Match& match, Projectile& shot);
/// Projectiles that touch each other lose hits, or points of their priority.
void clashProjectiles(const Match& match);
/// A projectile always flies forwards, so it turns round if its speed is negative.
void faceFlight(ProjectileBody& body);

} // namespace kiln::mtl::engine

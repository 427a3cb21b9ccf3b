#pragma once

#include "lang/mtl/engine/mechanics/hits.h"

namespace kiln::mtl::engine {

/// Fills in the victim's GetHitVars for a hit or a guard. `direction` is the way that the attack goes.
void recordReaction(const Match& match, const Hit& hit, bool isGuarded, float direction);
/// Fills them in for an attacker whose attack has been reversed.
void recordReversal(const Match& match, const Hit& hit);
/// Makes the victim of a fatal hit fall, and fly further.
void recordKnockOut(Entity& victim);
/// Records who made the hit, which is all that a hit without a reaction leaves.
void recordSource(const Hit& hit);

} // namespace kiln::mtl::engine

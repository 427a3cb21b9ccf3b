#pragma once

#include "kiln/options.h"
#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Returns a training dummy's input for the next tick.
inline PlayerInput inputOfDummy(MatchOptions::Dummy behaviour, const Entity& dummy) {
    switch (behaviour) {
    case MatchOptions::Dummy::crouches: return {bitOf(down)};
    case MatchOptions::Dummy::jumps: return {bitOf(up)};
    case MatchOptions::Dummy::stands: return {};
    case MatchOptions::Dummy::guards: break;
    }
    // It would walk away if it held back all the time.
    const bool isThreatened = dummy.defence.isInGuardDistance || dummy.isInGuardState();
    return {.keys = isThreatened ? bitOf(back) : Keys{0}, .guardsAll = true};
}

} // namespace kiln::mtl::engine

#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/spec/triggers.h"

namespace kiln::mtl::engine {

// These find the entities that redirects name. Each returns null if there is no such entity.

/// The helpers of the entity's player count from the oldest. Without an ID, all of them count.
Entity* helperOf(const Match& match, const Entity& entity, std::optional<int32_t> id, int32_t index);
/// Number 0 is the entity itself. The helpers that it has made, and theirs, count from 1.
Entity* descendantOf(const Match& match, Entity& entity, int32_t number);
/// All roots and helpers count from the oldest.
Entity* entityAt(const Match& match, int32_t index);
Entity* redirected(const Match& match, Entity& from, RedirectId redirect, int32_t argument, int32_t index);

} // namespace kiln::mtl::engine

#pragma once

#include "kiln/simulation.h"
#include "lang/mtl/tools/scenario/loaded_match.h"

/// A match as its watchers see it.
namespace kiln::mtl::engine {

/// Returns `p1`, or `p1.h3` for the third helper that p1 and its helpers have made.
std::string nameOf(const Entity& entity);
/// Names a projectile, as in `p1.p3`.
std::string nameOf(size_t playerIndex, const Projectile& shot);
/// The result looks like `WALK (20)`.
std::string stateTitle(const LoadedMatch& loaded, const MatchState& state, const Entity& entity);

/// Named variables, and numbered ones that are not zero. With a `state`, only its locals.
void listVariables(const DebugData& debug, const Entity& entity, std::optional<int32_t> state, std::string_view prefix,
                   std::vector<kiln::Variable>& list);
std::vector<Thread> threadsOf(const LoadedMatch& loaded, const MatchState& state);
std::vector<kiln::Variable> globalsOf(const LoadedMatch& loaded, const MatchState& state);
/// The boxes: blue where one can be hit, and red where one hits.
Scene sceneOf(const Setup& setup, const MatchState& state);

} // namespace kiln::mtl::engine

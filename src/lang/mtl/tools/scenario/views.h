#pragma once

#include "kiln/simulation.h"
#include "lang/mtl/tools/scenario/loaded.h"

/// A match as its watchers see it.
namespace kiln::mtl::engine {

/// `p1`, or `p1.h3` for the third helper that p1's side has made.
std::string nameOf(const Entity& entity);
/// Of a projectile, as in `p1.p3`.
std::string nameOf(size_t playerIndex, const Projectile& shot);
/// As in `WALK (20)`.
std::string stateTitle(const Loaded& loaded, const Entity& entity);

/// Named variables, and numbered ones that are not zero. With a `state`, only its locals.
void listVariables(const DebugData& debug, const Entity& entity, std::optional<int32_t> state, std::string_view prefix,
                   std::vector<kiln::Variable>& list);
std::vector<Thread> threadsOf(const Loaded& loaded, const MatchState& state);
std::vector<kiln::Variable> globalsOf(const Loaded& loaded, const MatchState& state);
/// The boxes: blue where one can be hit, and red where one hits.
Scene sceneOf(const Setup& setup, const MatchState& state);

inline constexpr std::string_view tickColumns = "tick\twho\tstate\ttime\tanim\telem\tstatetype\tmovetype\tctrl\tfacing"
                                                "\tx\ty\tvelx\tvely\tlife\tpower\thitpause\tvars\n";
/// Of the tick that has just ended.
void appendTickRows(const MatchState& state, std::string& table);

} // namespace kiln::mtl::engine

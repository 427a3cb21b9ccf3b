#pragma once

#include "lang/mecl/sim/math/geometry.h"
#include "lang/mecl/sim/rules/rules.h"
#include "lang/mecl/sim/vm/executable.h"

namespace kiln::mecl {

/// One step of what a bullet does after it is shot, with the arguments that the games from th13 on give it.
struct Mode {
    ModeKind kind = ModeKind::none;
    /// It starts without waiting for the modes before it to end.
    bool isSimultaneous = false;
    std::array<int32_t, 4> integers{};
    std::array<float, 4> reals{};
    /// The instruction that names the sub of a `makeEnemy`.
    const LoadedInstruction* maker = nullptr;
};

/// The older games write -999 for a value that stays as it is, so bullets and emitters take any up to this one for
/// that.
inline constexpr float highestKeepMarker = -990;

using Modes = std::array<Mode, mostModeSlots>;

/// Gives a mode that has its arguments the kind that a game's flag stands for.
void interpretFlag(Mode& mode, const Rules& rules, const Game& game, int32_t flag);

} // namespace kiln::mecl

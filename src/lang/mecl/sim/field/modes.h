#pragma once

#include "lang/mecl/sim/math/geometry.h"
#include "lang/mecl/sim/rules/rules.h"
#include "lang/mecl/sim/vm/executable.h"
#include "support/searching.h"

namespace kiln::mecl {

/// One step of what a bullet does after it is shot, with the arguments that the games from th14 on give it.
struct Mode {
    ModeKind kind = ModeKind::none;
    /// It starts without waiting for the modes before it to end.
    bool isSimultaneous = false;
    std::array<int32_t, 4> integers{};
    std::array<float, 4> reals{};
    /// The instruction that names the sub of a `makeEnemy`.
    const LoadedInstruction* maker = nullptr;
};

/// A mode in progress.
struct ActiveMode {
    Mode mode;
    int elapsed = 0;
    int rounds = 0;
    /// These are worked out when it starts. The vector is an acceleration, a drift or the goal of a glide.
    Vector vector = {};
    float angle = 0;
    float speed = 0;
    /// A glide begins here.
    Vector start = {};
};

/// The games keep a pattern's counts in 16 bits.
inline int countOf(int32_t written) { return static_cast<int16_t>(written); }

/// The older games write -999 for a value that stays as it is, so bullets and emitters take any up to this one for
/// that.
inline constexpr float highestKeepMarker = -990;

using Modes = std::array<Mode, mostModeSlots>;

/// Gives a mode that has its arguments the kind that a game's flag stands for.
void interpretFlag(Mode& mode, const Rules& rules, const Game& game, int32_t flag);

} // namespace kiln::mecl

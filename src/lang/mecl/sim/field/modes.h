#pragma once

#include "lang/mecl/sim/math/geometry.h"
#include "lang/mecl/sim/vm/executable.h"

namespace kiln::mecl {

/// One step of what a bullet does after it is shot, in the terms of the games from th13 on.
struct Mode {
    enum class Kind : uint8_t {
        /// It ends the list.
        none,
        /// A sound, a blend mode, a layer, or the second half of the mode before it.
        idle,
        unknown,
        burst,
        fadeIn,
        accelerate,
        curve,
        stopAndTurn,
        bounce,
        protect,
        stayOutside,
        reshape,
        vanish,
        wrapAround,
        shoot,
        /// Before th13: the style, look and slot are the bytes of one number.
        shootPacked,
        goToSlot,
        glide,
        setCourse,
        drift,
        reachSpeed,
        resize,
        remember,
        makeEnemy,
        appearLate,
        shootLaser,
        setHitRadius,
        home,
        pause,
        /// For a hook to know it by.
        mark,
    };

    Kind kind = Kind::none;
    /// It starts without waiting for the modes before it to end.
    bool isSimultaneous = false;
    std::array<int32_t, 4> integers{};
    std::array<float, 4> reals{};
    /// The instruction that names the sub of a `makeEnemy`.
    const Action* maker = nullptr;
};

using Modes = std::array<Mode, mostModeSlots>;

/// Gives a mode that has its arguments the kind that a game's flag stands for.
void interpretFlag(Mode& mode, const Game& game, int32_t flag);

} // namespace kiln::mecl

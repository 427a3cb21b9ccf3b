#pragma once

#include "lang/mecl/games/games.h"

namespace kiln::mecl {

/// A kind says what a bullet mode does, in the terms of the games from th13 on.
enum class ModeKind : uint8_t {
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
    /// Before th13, the style, shape and slot are the bytes of one number.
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
    /// This sets a mark by which a hook can recognise the bullet.
    mark,
};

/// The meaning of the flag in a mode's instruction.
struct ModeFlag {
    ModeKind kind = ModeKind::unknown;
    /// The older games have separate flags for what later became an argument. These are its position and its value.
    int argument = -1;
    int32_t value = 0;
};

/// The rules hold all that differs between the games when a script runs. The simulator never asks which game it plays.
struct Rules {
    /// The index is the flag's bit. Only th20, which numbers its modes, has more than 32.
    std::span<const ModeFlag> modeFlags;
    /// This maps a shape's number in this game to its row in `bullet_types.inc`.
    std::span<const uint8_t> shapes;
    /// One flag lets an enemy stay outside the field. The later games have one for each axis.
    bool hasOneOffscreenFlag = false;
    /// Homing takes only a strength. The later games give it a speed and an offset too.
    bool homingTakesOnlyStrength = false;
    /// The accelerations of a curved laser have a time to start at.
    bool curvedLasersTimeTheirModes = true;

    /// A shot that would pass these counts is lost.
    size_t mostBullets = 2000;
    size_t mostLasers = 512;
    /// The player's figures are Reimu's.
    float playerHitRadius = 2.4F;
    float playerSpeed = 4.5F;
    float playerFocusedSpeed = 2;
};

const Rules& rulesOf(const Game& game);

} // namespace kiln::mecl

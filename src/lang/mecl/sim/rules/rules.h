#pragma once

#include "lang/mecl/games/games.h"

namespace kiln::mecl {

/// A kind says what a bullet mode does, in the terms of the games from th14 on.
enum class ModeKind : uint8_t {
    /// It ends the list.
    none,
    /// A sound, a blend mode, a layer, or the second half of the mode before it.
    idle,
    unknown,
    // Those that take time stand in the order in which a bullet carries them out.
    burst,
    accelerate,
    reachSpeed,
    curve,
    stopAndTurn,
    bounce,
    glide,
    drift,
    home,
    stayOutside,
    pause,
    appearLate,
    resize,
    wrapAround,
    fadeIn,
    protect,
    reshape,
    vanish,
    shoot,
    /// Before th14, the style, shape and slot are the bytes of one number.
    shootPacked,
    goToSlot,
    setCourse,
    remember,
    makeEnemy,
    shootLaser,
    setHitRadius,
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
/// The values here are th10's, and `rules.cpp` has what each later game changes.
struct Rules {
    /// The figures are Reimu's.
    struct Player {
        float speed = 4.5F;
        float focusedSpeed = 2;
        /// Its position is a whole number of these steps.
        float stepsPerUnit = 100;
        float hitSize = 2;
        /// Bullets and bodies hit if d² < r₁² + r₂², and not if their boxes overlap. Lasers are always boxes.
        bool hitTestIsRound = false;
    };
    struct Enemies {
        /// One flag lets an enemy stay outside the field. The later games have one for each axis.
        bool hasOneOffscreenFlag = true;
        /// A rounded position is divided by 100, and not multiplied by 0.01.
        bool snapsByDivision = false;
        /// An orbit's instruction moves the enemy, which otherwise waits for its next step.
        bool orbitsBeginAtOnce = false;
        /// A gradual change of an orbit has the angle as its first value, and takes the enemy's place as the centre.
        bool orbitSteeringTakesAngle = true;
        /// A wandering enemy goes away from the player one time in three, and keeps flatter angles.
        bool wanderingMayTurnAway = false;
    };
    struct Emitters {
        /// A style past these sends all its bullets to the right.
        int styleCount = 9;
        /// Otherwise the layers' speeds stop one step short of the second speed.
        bool lastLayerHasLastSpeed = false;
        /// The second angle and the second speed are a spread around the first, and not the other end of a range.
        bool randomStylesTakeSpread = false;
        /// Otherwise the emitter's own place decides for the whole shot.
        bool safeRadiusTestsEachBullet = false;
        bool copyTakesOffset = false;
    };
    struct Bullets {
        /// A shot that would pass this count is lost.
        size_t most = 2000;
        bool newestMovesFirst = false;
        /// A new bullet may be outside the field for so long.
        int framesOfGrace = 10;
        /// A bullet lasts this far below the field.
        float marginBelow = 0;
        /// From this age on, a bullet hits while it fades in.
        int fadingHitsFrom = INT32_MAX;
    };
    struct Modes {
        /// The index is the flag's bit. Only th20, which numbers its modes, has more than 32.
        std::span<const ModeFlag> flags = {};
        /// When a mode ends, the next one starts in the same frame.
        bool runAgainWhenOneEnds = false;
        /// Otherwise a simultaneous mode replaces the one of its kind that is in progress.
        bool waitForOwnKind = false;
        /// After an acceleration, the speed is the velocity's length. Otherwise the acceleration is just added to it.
        bool accelerationMeasuresSpeed = false;
        /// It is a mode in progress, which can end early, and does not just set a timer.
        bool stayingOutsideIsActive = false;
        bool driftNeverEnds = false;
        bool reshapeChangesHitSize = false;
        /// Otherwise homing takes only a strength.
        bool homingTakesSpeed = false;
        /// An angle from here on aims at the player. An angle or a speed up to its negative stays as it is.
        float markerBound = 990;
        /// Higher markers ask for a random angle, or for the one away from the boss.
        bool haveFurtherAngleMarkers = false;
    };
    struct Lasers {
        size_t most = 512;
        /// Otherwise its first tenth is harmless, like its last.
        bool fixedHitsFromRoot = false;
        /// The accelerations of a curved laser have a time to start at.
        bool curvedTimeTheirModes = false;
        /// A reflection starts where the laser crosses the wall, and not at its tip.
        bool bounceAtWall = false;
    };

    /// This maps a shape's number in this game to its row in `bullet_types.inc`.
    std::span<const uint8_t> shapes;
    /// See `RandomGenerator`.
    bool rotatesRandomHalves = true;
    Player player = {};
    Enemies enemies = {};
    Emitters emitters = {};
    Bullets bullets = {};
    Modes modes = {};
    Lasers lasers = {};
};

Rules rulesOf(const Game& game);

} // namespace kiln::mecl

#pragma once

#include <cstddef>
#include <cstdint>

/// A meaning says what an instruction does, whatever number a game gives it.
namespace kiln::mecl {
namespace op {

enum Meaning : uint8_t {
    /// kiln knows this instruction only by its name, or not at all.
    other,
    nothing,
    end,
    leave,
    call,
    jump,
    jumpIfZero,
    jumpIfNotZero,
    thread,
    threadWithId,
    killThread,
    killThreads,
    wait,
    waitFloat,
    frame,
    pushInt,
    popInt,
    pushFloat,
    popFloat,
    add,
    addFloat,
    subtract,
    subtractFloat,
    multiply,
    multiplyFloat,
    divide,
    divideFloat,
    remainder,
    equal,
    equalFloat,
    notEqual,
    notEqualFloat,
    less,
    lessFloat,
    atMost,
    atMostFloat,
    greater,
    greaterFloat,
    atLeast,
    atLeastFloat,
    logicalNot,
    logicalNotFloat,
    logicalOr,
    logicalAnd,
    bitXor,
    bitOr,
    bitAnd,
    decrement,
    sine,
    cosine,
    fromPolar,
    normalize,
    negateInt,
    negateFloat,
    /// Before th13, the instruction that was meant for floats negates their bits as an integer.
    negateFloatBits,
    squaredLength,
    length,
    angleBetween,
    squareRoot,
    angleDifference,
    rotate,
    changeOverTime,
    changeAlongCurve,
    randomPoint,
    pointOnEllipse,
    select,
    spawn,
    spawnInDepth,
    spawnAbsolute,
    spawnMirrored,
    spawnAbsoluteMirrored,
    spawnFiller,
    spawnFillerAbsolute,
    spawnFillerMirrored,
    spawnFillerAbsoluteMirrored,
    place,
    glide,
    setVelocity,
    steer,
    orbit,
    steerOrbit,
    wander,
    joinBoss,
    shift,
    ellipse,
    steerEllipse,
    setMirrored,
    curve,
    resetMovement,
    setVelocityUnmirrored,
    steerUnmirrored,
    glideByAxis,
    glideBy,
    joinEnemy,
    setCentre,
    glideByAxisBy,
    setAngle,
    steerAngle,
    setSpeed,
    steerSpeed,
    setHurtbox,
    setFlags,
    clearFlags,
    setBounds,
    clearBounds,
    setLife,
    setBoss,
    resetTimer,
    waitForDialogue,
    waitForBoss,
    startCard,
    setByRank,
    setByDifficulty,
    setFloatByDifficulty,
    setByLevel,
    waitByDifficulty,
    isAlive,
    resetEmitter,
    shoot,
    setLook,
    setOffset,
    setAngles,
    setSpeeds,
    setCounts,
    setStyle,
    setSounds,
    oldMode,
    modeInSlot,
    longModeInSlot,
    mode,
    longMode,
    clearBullets,
    copyEmitter,
    cancelAround,
    clearAround,
    speedsByRank,
    countsByRank,
    angleToPlayer,
    speedsByDifficulty,
    countsByDifficulty,
    setPolarOffset,
    setDistance,
    setBase,
    setModeSub,
    undoMode,
    setLaserSize,
    setLaserTimes,
    shootLaser,
    shootFixedLaser,
    shootCurvedLaser,
    enemyPosition,
    enemyPositionOrOwn,
    setHitbox,
    setRectangular,
    setRotation,
    /// An enemy chooses an ANM file for its sprites. An effect names its file itself.
    selectAnm,
    setSprite,
    playEffect,
    setInterrupt,
    setTimeout,
    setInvincible,
    startDialogue,
    endCard,
    killAll,
    removeAll,
    setGroup,
    killGroup,
    setSafeRadius,
    suspendHitbox,
    clearLasers,
    setGameSpeed,
    setDeathSub,
    die,
    setEnemyLimit,
    setBounceArea,
    setArmour,
    setLifeLeft,
    setChapter,
    interruptEnemy,
    interruptBosses,
    removeEnemy,
    placeLaser,
    moveLaser,
    setLaserSpeed,
    setLaserWidth,
    setLaserAngle,
    turnLaser,
    clearLaser,
    cancelRectangle,
    cancelUnprotected,
    setHook,
    callHook,
    shootGivenLaser,
    shootGivenFixedLaser,
    toInt,
    toFloat,
    tagAsInt,
    tagAsFloat,
    duplicate,
    toDegrees,
    toRadians,
    naturalLog,
    binaryLog,
    powerFloat,
    powerInt,
    signInt,
    signFloat,
    tangent,
    arcSine,
    arcCosine,
    arcTangent,
    pushAngle,
    shiftRightSigned,
    shiftRight,
    shiftLeft,
    floatRemainder,
    absoluteInt,
    absoluteFloat,
    pointSum,
    pointDifference,
    pointProduct,
    pointQuotient,
    dotProduct,
    crossProduct,
    pointLength,
    pointAngle,
    oppositePoint,
    loadInt,
    loadFloat,
    storeInt,
    storeFloat,
    addressOf,
    waitForMessage,
    meaningCount,
};

constexpr bool isJump(Meaning meaning) { return meaning >= jump && meaning <= jumpIfNotZero; }
constexpr bool isSubCall(Meaning meaning) { return meaning == call || meaning == thread || meaning == threadWithId; }
constexpr bool isSpawn(Meaning meaning) { return meaning >= spawn && meaning <= spawnFillerAbsoluteMirrored; }
constexpr bool isMovement(Meaning meaning) { return meaning >= place && meaning <= steerSpeed; }
constexpr bool isMode(Meaning meaning) { return meaning >= modeInSlot && meaning <= longMode; }
constexpr bool isPush(Meaning meaning) { return meaning == pushInt || meaning == pushFloat; }
constexpr bool isPop(Meaning meaning) { return meaning == popInt || meaning == popFloat; }
constexpr bool endsThread(Meaning meaning) { return meaning == leave || meaning == end; }

/// Its first parameter is the number of an emitter.
constexpr bool takesEmitter(Meaning meaning) {
    return meaning >= resetEmitter && meaning <= shootCurvedLaser && meaning != clearBullets &&
           meaning != cancelAround && meaning != clearAround && meaning != angleToPlayer;
}

/// A mode's instruction takes `leading` ints and the mode's flag, then `places` ints and as many floats.
struct ModeLayout {
    size_t leading;
    size_t places;
};

constexpr ModeLayout layoutOfMode(Meaning meaning) {
    return {meaning < mode ? 3U : 2U, meaning == longMode || meaning == longModeInSlot ? 4U : 2U};
}

constexpr Meaning modeWithLayout(ModeLayout layout) {
    const bool isLong = layout.places == 4;
    if (layout.leading == 3) return isLong ? longModeInSlot : modeInSlot;
    return isLong ? longMode : mode;
}

/// A bit for each parameter that the instruction sets.
constexpr unsigned outputsOf(Meaning meaning) {
    switch (meaning) {
    case fromPolar:
    case rotate:
    case randomPoint:
    case pointOnEllipse:
    case enemyPositionOrOwn:
    case enemyPosition: return 3;
    case changeOverTime:
    case changeAlongCurve: return 2;
    case popInt:
    case popFloat:
    case decrement:
    case normalize:
    case squaredLength:
    case length:
    case angleBetween:
    case angleDifference:
    case select:
    case setByRank:
    case setByDifficulty:
    case setFloatByDifficulty:
    case setByLevel:
    case isAlive:
    case angleToPlayer:
    case addressOf: return 1;
    default: return 0;
    }
}

constexpr bool setsParameter(Meaning meaning, size_t index) {
    return index < 8 && (outputsOf(meaning) >> index & 1) != 0;
}

} // namespace op

using op::Meaning;

} // namespace kiln::mecl

#pragma once

#include <cstddef>
#include <cstdint>

/// The opcodes that kiln itself gives a meaning. Where there is an int and a float form, the float one is the next.
namespace kiln::mecl::op {

enum : uint16_t {
    nothing = 0,
    end = 1,
    leave = 10,
    call = 11,
    jump = 12,
    jumpIfZero = 13,
    jumpIfNotZero = 14,
    thread = 15,
    threadWithId = 16,
    killThread = 17,
    killThreads = 21,
    wait = 23,
    frame = 40,
    pushInt = 42,
    popInt = 43,
    pushFloat = 44,
    popFloat = 45,
    addFloat = 51,
    subtractFloat = 53,
    multiplyFloat = 55,
    divide = 56,
    divideFloat = 57,
    remainder = 58,
    equal = 59,
    notEqual = 61,
    lastComparison = 70,
    logicalNot = 71,
    logicalNotFloat = 72,
    logicalOr = 73,
    logicalAnd = 74,
    decrement = 78,
    sine = 79,
    cosine = 80,
    fromPolar = 81,
    normalize = 82,
    negateInt = 83,
    negateFloat = 84,
    squaredLength = 85,
    length = 86,
    angleBetween = 87,
    squareRoot = 88,
    angleDifference = 89,
    rotate = 90,
    changeOverTime = 91,
    changeAlongCurve = 92,
    randomPoint = 93,
    spawn = 300,
    spawnAbsolute = 301,
    spawnMirrored = 304,
    spawnAbsoluteMirrored = 305,
    spawnFiller = 309,
    spawnFillerAbsolute = 310,
    spawnFillerMirrored = 311,
    spawnFillerAbsoluteMirrored = 312,
    place = 400,
    glide = 401,
    setVelocity = 404,
    steer = 405,
    orbit = 408,
    steerOrbit = 409,
    wander = 412,
    joinBoss = 414,
    shift = 416,
    ellipse = 420,
    steerEllipse = 421,
    setMirrored = 424,
    curve = 425,
    resetMovement = 427,
    setVelocityUnmirrored = 428,
    steerUnmirrored = 429,
    glideByAxis = 434,
    glideBy = 436,
    setAngle = 440,
    steerAngle = 441,
    setSpeed = 444,
    steerSpeed = 445,
    setHurtbox = 500,
    setFlags = 502,
    clearFlags = 503,
    setBounds = 504,
    clearBounds = 505,
    setLife = 511,
    setBoss = 512,
    resetTimer = 513,
    firstSetByRank = 529,
    lastSetByRank = 534,
    setByDifficulty = 535,
    setFloatByDifficulty = 536,
    waitByDifficulty = 548,
    isAlive = 555,
    resetEmitter = 600,
    shoot = 601,
    setLook = 602,
    setOffset = 603,
    setAngles = 604,
    setSpeeds = 605,
    setCounts = 606,
    setStyle = 607,
    modeInSlot = 609,
    longModeInSlot = 610,
    mode = 611,
    longMode = 612,
    clearBullets = 613,
    copyEmitter = 614,
    cancelAround = 615,
    clearAround = 616,
    speedsByThreeRanks = 617,
    speedsByFiveRanks = 618,
    speedsByTwoRanks = 619,
    countsByThreeRanks = 620,
    countsByFiveRanks = 621,
    countsByTwoRanks = 622,
    angleToPlayer = 623,
    setPolarOffset = 626,
    setDistance = 627,
    setBase = 628,
    undoMode = 641,
    enemyPosition = 801,
    firstOfMua = 2000,
    toDegrees = 2013,
    toRadians = 2014,
    naturalLog = 2015,
    binaryLog = 2016,
    powerFloat = 2017,
    powerInt = 2018,
    signInt = 2019,
    signFloat = 2020,
    tangent = 2021,
    arcSine = 2022,
    arcCosine = 2023,
    arcTangent = 2024,
    shiftRightSigned = 2026,
    shiftRight = 2027,
    shiftLeft = 2028,
    floatRemainder = 2031,
    absoluteInt = 2032,
    absoluteFloat = 2033,
    load = 2100,
    store = 2102,
    addressOf = 2105,
    lastOfMua = 2999,
};

constexpr bool isJump(uint16_t opcode) { return opcode >= jump && opcode <= jumpIfNotZero; }

constexpr bool isMode(uint16_t opcode) { return opcode >= modeInSlot && opcode <= longMode; }

/// A mode's instruction takes `leading` ints and the mode's flag, then `places` ints and as many floats.
struct ModeLayout {
    size_t leading;
    size_t places;
};

constexpr ModeLayout layoutOfMode(uint16_t opcode) {
    return {opcode < mode ? 3U : 2U, opcode == longMode || opcode == longModeInSlot ? 4U : 2U};
}

/// A bit for each parameter that the instruction sets.
constexpr unsigned outputsOf(uint16_t opcode) {
    switch (opcode) {
    case fromPolar:
    case rotate:
    case randomPoint:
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
    case isAlive:
    case angleToPlayer:
    case addressOf: return 1;
    default: return opcode >= firstSetByRank && opcode <= setFloatByDifficulty ? 1 : 0;
    }
}

constexpr bool setsParameter(uint16_t opcode, size_t index) {
    return index < 8 && (outputsOf(opcode) >> index & 1) != 0;
}

/// For an instruction of an enemy's second, relative movement, its twin for the first. Otherwise the opcode itself.
constexpr uint16_t absoluteFormOf(uint16_t opcode) {
    constexpr uint16_t twins[][2] = {{402, 400}, {403, 401}, {406, 404}, {407, 405}, {410, 408}, {411, 409}, {413, 412},
                                     {415, 414}, {417, 416}, {422, 420}, {423, 421}, {426, 425}, {430, 428}, {431, 429},
                                     {435, 434}, {437, 436}, {442, 440}, {443, 441}, {446, 444}, {447, 445}};
    for (const auto& [relative, absolute] : twins)
        if (relative == opcode) return absolute;
    return opcode;
}

} // namespace kiln::mecl::op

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
    divide = 56,
    remainder = 58,
    equal = 59,
    notEqual = 61,
    logicalNot = 71,
    logicalOr = 73,
    logicalAnd = 74,
    decrement = 78,
    normalize = 82,
    setByDifficulty = 535,
    waitByDifficulty = 548,
    modeInSlot = 609,
    longModeInSlot = 610,
    mode = 611,
    longMode = 612,
    firstOfMua = 2000,
    floatRemainder = 2031,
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
    case 81:
    case 90:
    case 93:
    case 801: return 3;
    case 91:
    case 92: return 2;
    case popInt:
    case popFloat:
    case decrement:
    case normalize:
    case 85:
    case 86:
    case 87:
    case 89:
    case 555:
    case 623:
    case addressOf: return 1;
    default: return opcode >= 529 && opcode <= 536 ? 1 : 0;
    }
}

constexpr bool setsParameter(uint16_t opcode, size_t index) {
    return index < 8 && (outputsOf(opcode) >> index & 1) != 0;
}

} // namespace kiln::mecl::op

#include "lang/mecl/codegen/code.h"

#include "support/searching.h"

#include <array>
#include <utility>

namespace kiln::mecl {
namespace {

size_t targetOf(const Step& step) { return static_cast<size_t>(step.target); }

Instruction plainInstruction(const Game& game, Meaning meaning) {
    return {meaning, game.instructionFor(meaning)->opcode};
}

/// Points each jump past any jumps that it leads to.
void threadJumps(Code& code) {
    const auto leadsToJump = [&](const Step& step) { return step.isJump() && code[targetOf(step)].always(op::jump); };
    if (!anyOf(code, leadsToJump)) return;
    std::vector<size_t> chain;
    StepFlags seen(code.size());
    for (size_t index = 0; index < code.size(); ++index) {
        if (!code[index].isJump()) continue;
        chain.assign(1, index);
        seen[index] = true;
        size_t target = targetOf(code[index]);
        for (; code[target].always(op::jump) && !seen[target]; target = targetOf(code[target])) {
            seen[target] = true;
            chain.push_back(target);
        }
        if (code[target].always(op::jump)) target = targetOf(code[target]);
        for (const size_t link : chain) code[link].target = static_cast<int32_t>(target);
    }
}

/// Returns whether anything was removed.
bool prune(Code& code, const Game& game) {
    StepFlags kept = reachableSteps(code);
    kept.back() = true;
    StepFlags isTarget(code.size());
    for (size_t index = 0; index < code.size(); ++index)
        if (kept[index] && code[index].isJump()) isTarget[targetOf(code[index])] = true;
    // Backwards, so that `following` is final: the next step that stays, from each index on.
    std::vector<size_t> following(code.size() + 1, code.size());
    for (size_t index = code.size(); index-- > 0;) {
        Step& step = code[index];
        const size_t next = following[index + 1];
        if (kept[index] && step.isJump() && targetOf(step) > index) {
            const size_t target = following[targetOf(step)];
            if (step.instruction.meaning == op::jump && target == next) {
                kept[index] = false;
            } else if (step.instruction.meaning != op::jump && step.always(step.instruction.meaning) &&
                       next == index + 1 && code[next].always(op::jump) && !isTarget[next] &&
                       target == following[next + 1]) {
                step.instruction = plainInstruction(game, step.instruction.meaning == op::jumpIfZero ? op::jumpIfNotZero
                                                                                                     : op::jumpIfZero);
                step.target = code[next].target;
                kept[next] = false;
                following[next] = following[next + 1];
            }
        }
        following[index] = kept[index] ? index : following[index + 1];
    }
    if (!contains(kept, false)) return false;
    std::vector<int32_t> newIndex(code.size());
    size_t count = 0;
    for (size_t index = 0; index < code.size(); ++index) {
        newIndex[index] = static_cast<int32_t>(count);
        if (kept[index]) code[count++] = code[index];
    }

    code.resize(count);
    for (Step& step : code)
        if (step.isJump()) step.target = newIndex[targetOf(step)];
    return true;
}

} // namespace

StepFlags reachableSteps(const Code& code) {
    StepFlags reached(code.size());
    for (std::vector<size_t> pending{0}; !pending.empty();) {
        size_t index = pending.back();
        pending.pop_back();
        for (; index < code.size() && !reached[index]; ++index) {
            reached[index] = true;
            if (code[index].isJump()) pending.push_back(targetOf(code[index]));
            if (!code[index].fallsThrough()) break;
        }
    }
    return reached;
}

void optimize(Code& code, const Game& game) {
    constexpr int mostRounds = 16;
    for (int round = 0; round < mostRounds; ++round) {
        threadJumps(code);
        if (!prune(code, game)) break;
    }
    for (Step& step : code)
        if (step.always(op::jump) && code[targetOf(step)].always(op::leave))
            step = {plainInstruction(game, op::leave), step.span};
    if (code.size() > 1 && code[code.size() - 2].always(op::leave) && !reachableSteps(code).back()) code.pop_back();
}

void encode(const Code& code, EclWriter& writer) {
    std::vector<int32_t> offsets;
    offsets.reserve(code.size() + 1);
    int32_t offset = 0;
    for (const Step& step : code)
        offsets.push_back(
            std::exchange(offset, offset + static_cast<int32_t>(step.instruction.size()) + (step.isJump() ? 8 : 0)));
    offsets.push_back(offset);
    for (size_t index = 0; index < code.size(); ++index) {
        Instruction instruction = code[index].instruction;
        std::array<int32_t, 2> jump{};
        if (code[index].isJump()) {
            jump = {offsets[targetOf(code[index])] - offsets[index], code[index].newTime.value_or(0)};
            instruction.data = {reinterpret_cast<const char*>(jump.data()), sizeof jump};
            instruction.count = 2;
        }
        writer.add(instruction);
    }
}

} // namespace kiln::mecl

#pragma once

#include "lang/mecl/games/games.h"
#include "source/sources.h"

/// The intermediate form: the game's instructions, with jumps to steps in place of byte distances.
namespace kiln::mecl {

struct Step {
    Instruction instruction;
    Span span;
    /// A jump's target is a label while the sub is built. After that it is an instruction's index, or the number of
    /// instructions for the sub's end. It is negative for a jump that the user encoded.
    int32_t target = -1;
    std::optional<int32_t> newTime = {};

    bool isJump() const { return target >= 0; }
    bool always(Meaning meaning) const {
        return instruction.meaning == meaning && instruction.difficulties == allDifficulties;
    }
    bool fallsThrough() const { return !always(op::jump) && !always(op::leave) && !always(op::end); }
};

using Code = std::vector<Step>;
/// A byte for each step, since `std::vector<bool>` is slow to index.
using StepFlags = std::vector<uint8_t>;

/// Removes dead code and needless jumps. Only for code without times and user-encoded jumps.
void optimize(Code& code, const Game& game);
void encode(const Code& code, EclWriter& writer);
/// The steps that can run.
StepFlags reachableSteps(const Code& code);

} // namespace kiln::mecl

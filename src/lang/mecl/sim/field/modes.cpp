#include "lang/mecl/sim/field/modes.h"

namespace kiln::mecl {

void interpretFlag(Mode& mode, const Rules& rules, const Game& game, int32_t flag) {
    ModeFlag meaning;
    for (size_t bit = 0; bit < rules.modes.flags.size(); ++bit)
        if (flag == modeNumber(game.modeNumbers, static_cast<int>(bit))) meaning = rules.modes.flags[bit];
    mode.kind = flag == 0 ? ModeKind::none : meaning.kind;
    if (meaning.argument >= 0) mode.integers[static_cast<size_t>(meaning.argument)] = meaning.value;
    if (mode.kind == ModeKind::home && !rules.modes.homingTakesSpeed) {
        const auto keptSpeed = static_cast<float>(game.unusedModeArgument);
        mode.reals = {keptSpeed, mode.reals[1], mode.reals[0]};
    }
}

} // namespace kiln::mecl

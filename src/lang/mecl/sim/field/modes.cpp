#include "lang/mecl/sim/field/modes.h"

namespace kiln::mecl {
namespace {

struct FlagMeaning {
    Mode::Kind kind = Mode::Kind::unknown;
    /// Where the older games have a flag for what became an argument: its position, and its value.
    int argument = -1;
    int32_t value = 0;
};

/// By the flag's bit.
using FlagMeanings = std::array<FlagMeaning, 32>;

constexpr FlagMeanings meaningsIn(const Game& game) {
    using enum Mode::Kind;
    // clang-format off
    if (game.version == 10)
        return {{{burst}, {fadeIn, 0, 0}, {fadeIn, 0, 1}, {fadeIn, 0, 2},
                 {accelerate}, {curve}, {stopAndTurn, 2, 0}, {stopAndTurn, 2, 1},
                 {stopAndTurn, 2, 4}, {}, {bounce, 1, 15}, {bounce, 1, 13},
                 {protect}, {stayOutside, 1, 0}, {reshape}, {pause},
                 {vanish}, {idle}, {}, {},
                 {wrapAround, 1, 12}, {wrapAround, 1, 3}, {}, {},
                 {}, {}, {home}, {bounce, 1, 12},
                 {}, {}, {}, {idle}}};
    if (!game.countsStackReferences())
        return {{{burst}, {fadeIn}, {accelerate}, {curve},
                 {stopAndTurn, 2, 0}, {stopAndTurn, 2, 1}, {stopAndTurn, 2, 4}, {},
                 {bounce}, {protect}, {stayOutside}, {reshape},
                 {pause}, {vanish}, {idle}, {},
                 {}, {wrapAround, 1, 12}, {wrapAround, 1, 3}, {shootPacked},
                 {idle}, {idle}, {goToSlot, 1, 0}, {home},
                 {reshape}, {glide}, {setCourse}, {drift},
                 {idle}, {reachSpeed}, {}, {idle}}};
    return {{{burst}, {fadeIn}, {accelerate}, {curve},
             {stopAndTurn}, {idle}, {bounce}, {protect},
             {stayOutside}, {reshape}, {vanish}, {idle},
             {wrapAround}, {shoot}, {idle}, {mark},
             {goToSlot}, {glide}, {setCourse}, {drift},
             {idle}, {reachSpeed}, {resize}, {remember},
             {makeEnemy}, {idle}, {appearLate}, {shootLaser},
             {idle}, {setHitRadius}, {home}, {pause}}};
    // clang-format on
}

} // namespace

void interpretFlag(Mode& mode, const Game& game, int32_t flag) {
    const FlagMeanings meanings = meaningsIn(game);
    FlagMeaning meaning;
    for (size_t bit = 0; bit < meanings.size(); ++bit)
        if (flag == game.modeNumber(static_cast<int>(bit))) meaning = meanings[bit];
    if (game.version == 20 && (flag == 32 || flag == 33))
        meaning.kind = flag == 32 ? Mode::Kind::accelerate : Mode::Kind::idle;
    mode.kind = flag == 0 ? Mode::Kind::none : meaning.kind;
    if (meaning.argument >= 0) mode.integers[static_cast<size_t>(meaning.argument)] = meaning.value;
    // The later games give homing a speed, an offset and a strength, and the older ones only a strength.
    if (mode.kind == Mode::Kind::home && !game.countsStackReferences()) mode.reals = {-999999, 0, mode.reals[0]};
}

} // namespace kiln::mecl

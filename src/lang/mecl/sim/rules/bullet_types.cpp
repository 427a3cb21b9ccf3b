#include "lang/mecl/sim/rules/bullet_types.h"

namespace kiln::mecl {
namespace {

namespace drawn {

using enum Look::Form;

/// By the numbers of th15 and later.
constexpr Look looks[] = {
#include "lang/mecl/sim/rules/bullet_types.inc"
};

} // namespace drawn

// The older games' shapes, as those numbers.
constexpr uint8_t shapesOfTh10[] = {0,  4,  6,  8,  9, 10, 11, 12, 13, 14, 15, 16, 18, 20,
                                    21, 22, 23, 32, 2, 3,  17, 34, 35, 36, 25, 30, 29, 19};
constexpr uint8_t shapesOfTh12[] = {0,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15, 16,
                                    17, 18, 19, 20, 21, 22, 23, 25, 29, 30, 32, 30, 34, 35, 36};
constexpr uint8_t largeShapesOfTh13[] = {25, 26, 27, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38};
constexpr size_t firstShapeThatMoved = 24;

} // namespace

uint32_t Look::tint(int colour) const {
    constexpr uint32_t sixteen[] = {0x707078, 0xA82020, 0xFF3838, 0x9820A8, 0xF048F0, 0x2830C8, 0x4060FF, 0x2098B0,
                                    0x40E8F8, 0x209840, 0x38E098, 0x58F048, 0xB8E030, 0xF8F040, 0xFF9828, 0xD8D8E0};
    constexpr int ofEight[] = {0, 2, 4, 6, 8, 11, 13, 15};
    constexpr int ofFour[] = {2, 6, 11, 13};
    constexpr int ofCoins[] = {13, 15, 14, 14};
    return sixteen[colours < 0     ? -colours
                   : colours == 16 ? colour & 15
                   : colours == 8  ? ofEight[colour & 7]
                                   : (colours == 4 ? ofFour : ofCoins)[colour & 3]];
}

const Look& lookOf(const Game& game, int shape) {
    constexpr size_t smallBall = 4;
    const auto among = [](std::span<const uint8_t> shapes, size_t index) {
        return index < shapes.size() ? shapes[index] : smallBall;
    };
    size_t index = static_cast<uint32_t>(shape);
    if (!game.countsStackReferences())
        index = game.numbering == 10 ? among(shapesOfTh10, index) : among(shapesOfTh12, index);
    else if (index >= firstShapeThatMoved && game.shapes != Game::Shapes::ofTh15)
        index = game.shapes == Game::Shapes::ofTh14 ? index + 1 : among(largeShapesOfTh13, index - firstShapeThatMoved);
    return drawn::looks[index < std::size(drawn::looks) ? index : smallBall];
}

} // namespace kiln::mecl

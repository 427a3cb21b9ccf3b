#include "lang/mecl/sim/rules/bullet_types.h"

namespace kiln::mecl {
namespace {

namespace drawn {

using enum BulletType::Form;

/// The rows follow the numbers of th15 and later games.
constexpr BulletType types[] = {
#include "lang/mecl/sim/rules/bullet_types.inc"
};

} // namespace drawn

} // namespace

uint32_t BulletType::tint(int colour) const {
    constexpr uint32_t sixteen[] = {0x707078, 0xA82020, 0xFF3838, 0x9820A8, 0xF048F0, 0x2830C8, 0x4060FF, 0x2098B0,
                                    0x40E8F8, 0x209840, 0x38E098, 0x58F048, 0xB8E030, 0xF8F040, 0xFF9828, 0xD8D8E0};
    constexpr int ofEight[] = {0, 2, 4, 6, 8, 11, 13, 15};
    constexpr int ofFour[] = {2, 6, 11, 13};
    constexpr int ofCoins[] = {13, 15, 14, 14};
    switch (colours) {
    case 16: return sixteen[colour & 15];
    case 8: return sixteen[ofEight[colour & 7]];
    case 4: return sixteen[ofFour[colour & 3]];
    default: return sixteen[colours < 0 ? -colours : ofCoins[colour & 3]];
    }
}

const BulletType& bulletTypeOf(const Rules& rules, int shape) {
    constexpr size_t smallBall = 4;
    const size_t index = static_cast<uint32_t>(shape);
    return drawn::types[index < rules.shapes.size() ? rules.shapes[index] : smallBall];
}

} // namespace kiln::mecl

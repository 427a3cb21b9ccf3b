#pragma once

#include "lang/mecl/sim/rules/rules.h"

namespace kiln::mecl {

/// A shape of bullet. Its sizes are in pixels, from its centre.
struct BulletType {
    enum class Form : uint8_t {
        ball,
        ring,
        glow,
        bubble,
        grain,
        darkGrain,
        kunai,
        shard,
        amulet,
        scale,
        cartridge,
        star,
        coin,
        knife,
        butterfly,
        fire,
        heart,
        arrow,
        drop,
        bar,
        note,
        rest,
        yinYang
    };

    std::string_view name;
    Form form;
    /// Along its way and across it.
    float length;
    float width;
    float hitRadius;
    /// How many colours it comes in. A negative number is minus the only colour that it has.
    int colours;
    /// How far it turns in a frame. Without that, it points along its way.
    float spin = 0;

    /// 0xRRGGBB.
    uint32_t tint(int colour) const;
};

/// A small ball, for a shape that the game is not known to have.
const BulletType& bulletTypeOf(const Rules& rules, int shape);

} // namespace kiln::mecl

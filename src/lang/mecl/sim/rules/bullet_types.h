#pragma once

#include "lang/mecl/games/games.h"

namespace kiln::mecl {

/// What a shape of bullet is like. Sizes are in pixels, and are halves.
struct Look {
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
    /// How many colours it comes in; or, negated, the one of sixteen that it always has.
    int colours;
    /// How far it turns in a frame. Without that, it points along its way.
    float spin = 0;

    /// 0xRRGGBB.
    uint32_t tint(int colour) const;
};

/// A small ball, for a shape that the game is not known to have.
const Look& lookOf(const Game& game, int shape);

} // namespace kiln::mecl

#pragma once

#include "lang/mecl/sim/rules/rules.h"

#include <bit>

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
    /// Where hits are tested with boxes, this is the whole side of its box.
    float boxSide;
    /// This is the number of colours. A negative number is minus the only colour that the type has.
    int colours;
    /// This is the sprite of its first colour in `bullet.anm`, from th15 on. It is -1 if that is not known.
    int firstSprite;
    /// The sprite turns this far in a frame. If this is 0, it points along its direction.
    float spin = 0;

    float hitRadiusUnder(const Rules& rules) const { return rules.player.hitTestIsRound ? hitRadius : boxSide / 2; }
    /// The games' sprites are squares of 8, 16, 32 or 64 pixels.
    float spriteRadius() const { return static_cast<float>(std::bit_ceil(static_cast<unsigned>(length))); }
    /// Returns the colour as 0xRRGGBB.
    uint32_t tint(int colour) const;
};

/// A small ball, for a shape that the game is not known to have.
const BulletType& bulletTypeOf(const Rules& rules, int shape);

} // namespace kiln::mecl

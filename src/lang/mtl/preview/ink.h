#pragma once

#include "draw/image.h"
#include "lang/mtl/engine/present/figure.h"

namespace kiln::mtl {

/// Says how a sprite's pixels change the picture: their tint, and their blending with what is behind them.
class Ink {
public:
    /// Making one takes about as long as painting this many pixels.
    static constexpr size_t cost = 256;

    /// The transparency overrides the element's own blending, unless it is the usual one.
    explicit Ink(const engine::SpriteDrawing& element, const engine::Transparency& transparency = {},
                 const engine::Tint& tint = {}, float brightness = 1);
    /// Returns the ink that darkens the picture by a share from 0 to 1, whatever the sprite's colours are.
    static Ink ofShadow(float darkness);

    /// The picture is opaque.
    void apply(draw::Colour own, draw::Colour& behind) const {
        if (own.alpha == 0) return;
        if (isPlain_ && own.alpha == opaque) {
            behind = own;
            return;
        }
        const int grey = (own.red + own.green + own.blue) / 3;
        const auto channel = [&](size_t index, int mine, uint8_t& theirs) {
            const int tinted = tints_[index][static_cast<uint8_t>(grey + (mine - grey) * colour_ / whole)];
            const int blended = std::clamp((tinted * ownShare_ + theirs * shareBehind_) / whole, 0, opaque);
            theirs = static_cast<uint8_t>(theirs + (blended - theirs) * own.alpha / opaque);
        };
        channel(0, own.red, behind.red);
        channel(1, own.green, behind.green);
        channel(2, own.blue, behind.blue);
    }

private:
    static constexpr int opaque = 255;
    static constexpr int whole = 256;

    bool isPlain_;
    /// These three are out of `whole`. The sprite's share is negative if it is subtracted.
    int colour_;
    int ownShare_ = whole;
    int shareBehind_ = 0;
    /// For red, green and blue, this is what the tint makes of each value.
    std::array<std::array<uint8_t, whole>, 3> tints_{};
};

} // namespace kiln::mtl

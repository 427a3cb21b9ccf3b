#include "lang/mtl/preview/ink.h"

namespace kiln::mtl {

Ink::Ink(const engine::SpriteDrawing& element, const engine::Transparency& transparency, const engine::Tint& tint,
         float brightness)
    : colour_(truncateToInt32(tint.colour * whole)) {
    using Blend = engine::SpriteDrawing::Blend;
    const bool isOverridden = transparency.type != TransType::usual;
    if (isOverridden) {
        ownShare_ = transparency.source * whole / opaque;
        shareBehind_ = transparency.destination * whole / opaque;
    } else if (element.blend != Blend::normal) {
        ownShare_ = element.ownShare;
        shareBehind_ = element.shareBehind;
    }
    ownShare_ = truncateToInt32(static_cast<float>(ownShare_) * brightness);
    if (isOverridden ? transparency.type == TransType::sub : element.blend == Blend::subtract) ownShare_ = -ownShare_;
    isPlain_ = ownShare_ == whole && shareBehind_ == 0 && tint == engine::Tint();
    for (size_t channel = 0; channel < tints_.size(); ++channel)
        for (size_t value = 0; value < whole; ++value) {
            const float sum = static_cast<float>(tint.inverts ? opaque - value : value) + tint.add[channel];
            tints_[channel][value] =
                static_cast<uint8_t>(std::clamp(truncateToInt32(sum * tint.multiply[channel]), 0, opaque));
        }
}

Ink Ink::ofShadow(float darkness) {
    return Ink({}, {TransType::addAlpha, 0, truncateToInt32(engine::between(1 - darkness, 0, 1) * opaque)});
}

} // namespace kiln::mtl

#pragma once

#include "lang/mtl/engine/present/presentation.h"
#include "lang/mtl/preview/backgrounds.h"
#include "lang/mtl/preview/painter.h"

namespace kiln::mtl {

/// Paints a stage's backgrounds as the camera sees them.
class StagePainter {
public:
    /// The players' shadows darken the floor by this share. They are flipped, and their height is scaled.
    struct Shadow {
        float darkness = 0.5F;
        float height = 0.4F;
    };

    /// The picture has `pixelSize` pixels for each of the screen's units.
    StagePainter(Session& session, const std::string& path, double pixelSize);

    bool hasSprites() const { return artwork_.hasSprites(); }
    const Shadow& shadow() const { return shadow_; }
    draw::Colour clearColour() const { return clearColour_; }
    /// Paints the backgrounds with this `layerno`. Returns the work done.
    size_t paint(draw::Image& picture, int32_t layer, const engine::MatchState& state, const engine::Frame& frame);

private:
    StagePainter(Session& session, const std::string& path, SourceId source, double pixelSize);

    IniFile file_;
    Backgrounds backgrounds_;
    Artwork artwork_;
    double pixelSize_;
    /// A `hires` stage has sprites of twice the size.
    float spriteScale_ = 1;
    Shadow shadow_;
    draw::Colour clearColour_ = draw::rgb(0);
};

} // namespace kiln::mtl

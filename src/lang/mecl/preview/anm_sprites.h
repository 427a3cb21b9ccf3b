#pragma once

#include "lang/mecl/games/asset_tables.h"

#include <map>

namespace kiln::mecl {

/// Cuts an ANM file's sprites out of its textures.
class AnmSprites {
public:
    /// This is how a script first shows its sprite.
    struct Pose {
        int32_t sprite;
        /// A negative scale mirrors it.
        float scaleX = 1;
        float scaleY = 1;
    };

    AnmSprites(AnmFile file, const Game& game);

    size_t count() const { return sprites_.size(); }
    /// The image is empty if there is no such sprite, or if its texture is missing or a JPEG.
    draw::Image cut(int32_t sprite);
    std::optional<Pose> poseOf(int32_t script) const;

private:
    const draw::Image& textureOf(size_t entry);

    AnmFile file_;
    /// Each is the index of an entry, and of a sprite in it.
    std::vector<std::pair<size_t, size_t>> sprites_;
    std::vector<std::optional<Pose>> poses_;
    std::map<size_t, draw::Image> textures_;
    size_t heldPixels_ = 0;
};

/// Scales a sprite and then turns it about its centre, without smoothing.
draw::Image transformed(const draw::Image& sprite, float scaleX, float scaleY, float angle);

} // namespace kiln::mecl

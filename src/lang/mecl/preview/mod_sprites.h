#pragma once

#include "lang/mecl/preview/anm_sprites.h"
#include "lang/mecl/sim/field/enemy.h"

namespace kiln::mecl {

/// The sprites of a mod's own ANM files, as far as they lie beside its script.
class ModSprites {
public:
    ModSprites(Session& session, const Executable& executable);

    /// Each returns null if the mod has no sprite for it. The pointer holds until the next call.
    const draw::Image* ofBullet(const Bullet& bullet, float angle, float scale);
    const draw::Image* ofEnemy(const Enemy& enemy, float scale);
    /// Returns the number of pixels in all the images made so far.
    size_t work() const { return work_; }

private:
    const draw::Image* imageOf(int32_t file, AnmSprites::Pose pose, float angle);

    const Game& game_;
    /// The key is the number by which a script chooses the file.
    std::map<int32_t, AnmSprites> files_;
    std::map<std::array<int32_t, 5>, draw::Image> made_;
    size_t held_ = 0;
    size_t work_ = 0;
};

} // namespace kiln::mecl

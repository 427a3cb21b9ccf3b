#include "lang/mecl/preview/mod_sprites.h"

#include "lang/mecl/assets/assets.h"
#include "lang/mecl/catalogue.h"
#include "lang/mecl/stage/stage_files.h"

namespace kiln::mecl {

ModSprites::ModSprites(Session& session, const Executable& executable) : game_(*executable.game) {
    // No game has room for more.
    constexpr int32_t mostFiles = 16;
    FileFinder finder(session.files, session.options.folderIndex);
    const std::string input = session.sources.path(executable.input.source);
    for (int32_t number = 0; number < mostFiles; ++number) {
        const std::optional<std::string> name = anmNameOf(game_, executable.anmFiles, number);
        const std::optional<std::string> path =
            name ? findScript(finder, session.options, folderOf(input), *name, isCompiledPath(input)) : std::nullopt;
        const auto load = [&](Session& own, Tables& tables) {
            const AtExit noting([&] {
                session.result.dependencies.insert(session.result.dependencies.end(), own.result.dependencies.begin(),
                                                   own.result.dependencies.end());
            });
            files_.try_emplace(number, loadAnmFile(own, tables, *path), game_);
        };
        if (path && !quietly(session, game_, *path, Purpose::build, load))
            session.report(say::callSkipped, executable.input, *path, "it has an error, which a preview of it shows");
    }
}

const draw::Image* ModSprites::imageOf(int32_t file, AnmSprites::Pose pose, float angle) {
    constexpr float directions = 64;
    constexpr float scaleSteps = 16;
    constexpr size_t mostHeld = size_t{4} << 20;
    const auto sprites = files_.find(file);
    if (sprites == files_.end()) return nullptr;
    if (held_ > mostHeld) {
        made_.clear();
        held_ = 0;
    }
    const auto steps = [](float value) { return truncateToInt32(std::round(value)); };
    const std::array key{file, pose.sprite, steps(pose.scaleX * scaleSteps), steps(pose.scaleY * scaleSteps),
                         steps(normalAngle(angle) / (2 * halfTurn) * directions)};
    const auto [found, isNew] = made_.try_emplace(key);
    if (isNew) {
        const draw::Image sprite = sprites->second.cut(pose.sprite);
        if (!sprite.pixels.empty())
            found->second =
                transformed(sprite, static_cast<float>(key[2]) / scaleSteps, static_cast<float>(key[3]) / scaleSteps,
                            static_cast<float>(key[4]) * 2 * halfTurn / directions);
        held_ += found->second.pixels.size() + 1;
        work_ += found->second.pixels.size() + sprite.pixels.size();
    }
    return found->second.pixels.empty() ? nullptr : &found->second;
}

const draw::Image* ModSprites::ofBullet(const Bullet& bullet, float angle, float scale) {
    // th14 numbers its sprites as the later games do up to here.
    constexpr int sharedWithTh14 = 424;
    const BulletType& type = *bullet.type;
    if (!files_.contains(0) || type.firstSprite < 0 ||
        !game_.isAtLeast(type.firstSprite < sharedWithTh14 ? "th14" : "th15"))
        return nullptr;
    const int colour = std::clamp(bullet.colour, 0, std::max(type.colours - 1, 0));
    // A sprite points upwards, and a round one is never turned.
    const bool isRound = type.form <= BulletType::Form::bubble;
    return imageOf(0, {type.firstSprite + colour, scale, scale}, isRound ? 0 : angle + halfTurn / 2);
}

const draw::Image* ModSprites::ofEnemy(const Enemy& enemy, float scale) {
    const auto [file, script] = enemy.animation;
    const std::optional<AnmSprites::Pose> pose = files_.contains(file) ? files_.at(file).poseOf(script) : std::nullopt;
    return pose ? imageOf(file, {pose->sprite, pose->scaleX * scale, pose->scaleY * scale}, 0) : nullptr;
}

} // namespace kiln::mecl

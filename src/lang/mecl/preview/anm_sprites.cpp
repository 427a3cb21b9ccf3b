#include "lang/mecl/preview/anm_sprites.h"

#include "draw/png.h"
#include "lang/mecl/sim/math/geometry.h"
#include "support/limits.h"

namespace kiln::mecl {
namespace {

/// Takes what the script does up to and in the frame of its first sprite.
std::optional<AnmSprites::Pose> firstPoseOf(const TimedScript& script, const InstructionSet& set) {
    std::optional<int32_t> time;
    AnmSprites::Pose pose{-1};
    float side = 1;
    float resolution = 1;
    for (const TimedInstruction& instruction : script.code) {
        if (time && instruction.time != *time) break;
        const AssetInstruction* row = set.withOpcode(instruction.opcode);
        if (!row || instruction.variables != 0 || instruction.data.size() != 4 * row->parameters.size()) continue;
        const std::string_view data = instruction.data;
        if (row->role == AssetInstruction::jump) break;
        if (const std::optional<int32_t> sprite = set.spriteShownBy(instruction); sprite && !time)
            std::tie(pose.sprite, time) = std::pair(*sprite, instruction.time);
        if (row->role == AssetInstruction::flipX) side = -side;
        // A gradual change ends in the same two numbers.
        if (row->role == AssetInstruction::scale)
            std::tie(pose.scaleX, pose.scaleY) =
                std::pair(loadLittle<float>(data, data.size() - 8), loadLittle<float>(data, data.size() - 4));
        // These two modes are for sprites that are drawn for a screen of twice the size.
        if (row->role == AssetInstruction::setResolution)
            resolution = loadLittle<int32_t>(data) == 2 || loadLittle<int32_t>(data) == 4 ? 0.5F : 1;
    }
    if (!time) return std::nullopt;
    return AnmSprites::Pose{pose.sprite, pose.scaleX * side * resolution, pose.scaleY * resolution};
}

} // namespace

AnmSprites::AnmSprites(AnmFile file, const Game& game) : file_(std::move(file)) {
    const AnimationSets sets(game);
    for (size_t entry = 0; entry < file_.size(); ++entry) {
        for (size_t sprite = 0; sprite < file_[entry].sprites.size(); ++sprite) sprites_.emplace_back(entry, sprite);
        for (const AnmScript& script : file_[entry].scripts)
            poses_.push_back(firstPoseOf(script.script, sets.of(file_[entry])));
    }
}

std::optional<AnmSprites::Pose> AnmSprites::poseOf(int32_t script) const {
    return script >= 0 && std::cmp_less(script, poses_.size()) ? poses_[static_cast<size_t>(script)] : std::nullopt;
}

const draw::Image& AnmSprites::textureOf(size_t entry) {
    if (!textures_.contains(entry) && heldPixels_ > limits::pictureSize.most) {
        textures_.clear();
        heldPixels_ = 0;
    }
    const auto [found, isNew] = textures_.try_emplace(entry);
    const std::optional<Texture>& texture = file_[entry].texture;
    if (!isNew || !texture) return found->second;
    try {
        if (texture->pixelByteCount() > 0) found->second = imageOf(*texture);
        if (texture->extensionOfFile() == ".png") found->second = draw::decodePng(texture->bytes, draw::largestPngSide);
    } catch (const Malformed&) {
        // A damaged picture is shown like a missing one.
    }
    heldPixels_ += found->second.pixels.size();
    return found->second;
}

draw::Image AnmSprites::cut(int32_t sprite) {
    if (sprite < 0 || std::cmp_greater_equal(sprite, sprites_.size())) return {};
    const auto [entry, index] = sprites_[static_cast<size_t>(sprite)];
    const draw::Image& texture = textureOf(entry);
    const auto pixels = [&, &numbers = file_[entry].sprites[index].numbers](size_t at) {
        return std::clamp(truncateToInt32(numbers[at]), -UINT16_MAX, UINT16_MAX);
    };
    const draw::Box box = texture.clipped({pixels(0), pixels(1), pixels(2), pixels(3)});
    if (box.width <= 0 || box.height <= 0) return {};
    draw::Image image(box.width, box.height);
    for (int y = 0; y < box.height; ++y)
        for (int x = 0; x < box.width; ++x) image.at(x, y) = texture.at(box.x + x, box.y + y);
    return image;
}

draw::Image transformed(const draw::Image& sprite, float scaleX, float scaleY, float angle) {
    constexpr float largestSide = 2048;
    const Vector half{static_cast<float>(sprite.width) / 2, static_cast<float>(sprite.height) / 2};
    const Vector axis = Vector::polar(angle, 1);
    const auto side = [&](float along, float across) {
        const float size = 2 * (std::abs(half.x * scaleX * along) + std::abs(half.y * scaleY * across));
        return size >= 1 ? static_cast<int>(std::round(std::fmin(size, largestSide))) : 1;
    };
    draw::Image image(side(axis.x, axis.y), side(axis.y, axis.x));
    for (int y = 0; y < image.height; ++y)
        for (int x = 0; x < image.width; ++x) {
            const Vector way =
                Vector{static_cast<float>(2 * x + 1 - image.width), static_cast<float>(2 * y + 1 - image.height)} *
                0.5F;
            const Vector from = half + Vector{axis.dot(way) / scaleX, axis.cross(way) / scaleY};
            if (from.x >= 0 && from.y >= 0 && from.x < 2 * half.x && from.y < 2 * half.y)
                image.at(x, y) = sprite.at(static_cast<int>(from.x), static_cast<int>(from.y));
        }
    return image;
}

} // namespace kiln::mecl

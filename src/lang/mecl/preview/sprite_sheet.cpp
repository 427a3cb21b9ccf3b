#include "lang/mecl/preview/sprite_sheet.h"

#include "draw/letters.h"
#include "draw/png.h"
#include "lang/mecl/assets/assets.h"
#include "lang/mecl/mod/files.h"
#include "lang/mecl/preview/anm_sprites.h"

namespace kiln::mecl {
namespace {

constexpr int sheetWidth = 1024;
constexpr int largestCell = 128;
constexpr int smallestCell = 28;
constexpr int labelHeight = 8;
constexpr int cellSpacing = 4;

/// A large sprite is made smaller.
draw::Image thumbnailOf(const draw::Image& sprite) {
    const int side = std::max(sprite.width, sprite.height);
    const float scale = static_cast<float>(largestCell) / static_cast<float>(std::max(side, 1));
    return side <= largestCell ? sprite : transformed(sprite, scale, scale, 0);
}

} // namespace

std::string drawSpriteSheet(Session& session, const std::string& path) {
    const Span span = session.sources.wholeFile(path);
    Tables tables(session, path);
    if (!isSourcePath(path)) tables.choose(gameOfCompiled(session, path), true);
    AnmFile file = loadAnmFile(session, tables, path);
    AnmSprites sprites(std::move(file), tables.game());
    if (sprites.count() == 0) session.fail(say::nothingToShow, span, "sprites");
    const double scale = session.options.preview.scale;
    std::vector<std::pair<draw::Box, draw::Image>> cells;
    draw::Box next{cellSpacing, cellSpacing + labelHeight};
    int width = 0;
    int bottom = 0;
    size_t work = 0;
    for (size_t index = 0; index < sprites.count(); ++index) {
        const draw::Image sprite = sprites.cut(static_cast<int32_t>(index));
        session.enforce(limits::animationWork, work += sprite.pixels.size(), span);
        draw::Image thumbnail = thumbnailOf(sprite);
        std::tie(next.width, next.height) =
            std::pair(std::max(thumbnail.width, smallestCell), std::max(thumbnail.height, labelHeight));
        if (next.x + next.width > sheetWidth) std::tie(next.x, next.y) = std::pair(cellSpacing, bottom + labelHeight);
        cells.emplace_back(next, std::move(thumbnail));
        next.x += next.width + cellSpacing;
        std::tie(width, bottom) =
            std::pair(std::max(width, next.x), std::max(bottom, next.y + next.height + cellSpacing));
        session.enforce(limits::pictureSize, static_cast<size_t>(std::max(scale * scale, 1.0) * width * bottom), span);
    }
    draw::Image sheet(width, bottom, draw::rgb(0x10101C));
    for (size_t index = 0; index < cells.size(); ++index) {
        const auto& [box, thumbnail] = cells[index];
        draw::drawLabel(sheet, box.x, box.y - labelHeight + 1, std::to_string(index), draw::rgb(0xF0C070));
        sheet.fill({box.x, box.y, thumbnail.width, thumbnail.height}, draw::rgb(0x34344C));
        if (thumbnail.pixels.empty()) sheet.outline(box, draw::rgb(0x606070));
        sheet.paste(thumbnail, box.x, box.y);
    }
    return draw::encodePng(sheet.scaled(scale));
}

} // namespace kiln::mecl

#include "lang/mtl/preview/stage_painter.h"

#include "lang/mtl/assets/game.h"
#include "lang/mtl/catalogue.h"
#include "source/code_pages.h"
#include "support/paths.h"

#include <cmath>

namespace kiln::mtl {
namespace {

SourceId stageSource(Session& session, const std::string& path) {
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) throw Abandoned{};
    return *source;
}

Artwork stageArtwork(Session& session, const std::string& path, const IniFile& file) {
    const Section* section = file.find("BGdef");
    const Entry* entry = section ? section->find("spr") : nullptr;
    if (const Entry* model = section ? section->find("model") : nullptr; model && !model->value.empty())
        session.report(say::unreadAsset, model->span, readableName(model->value, session.sources),
                       "is a 3D model, which kiln does not draw");
    if (!entry || entry->value.empty()) return {session, "", {}};
    FileFinder finder(session.files, session.options.folderIndex);
    std::optional<std::string> found;
    for (const std::string& folder : foldersOfStage(session, finder, path))
        if (!found) found = finder.find(folder, entry->value);
    if (!found)
        session.report(say::unreadAsset, entry->span, readableName(entry->value, session.sources), "is missing");
    return {session, found.value_or(""), entry->span};
}

/// Returns the sprite's pixel that a place along one axis falls on, or -1 for none. The copies lie `period` apart.
int tiledPixel(double place, int size, double period, int32_t tiles) {
    if (tiles != 0 && period >= 1) {
        const double copy = std::floor(place / period);
        if (tiles > 1 && (copy < 0 || copy >= tiles)) return -1;
        place -= copy * period;
    }
    return place >= 0 && place < size ? static_cast<int>(place) : -1;
}

/// Works out where one background lies in the picture, and paints it row by row, since a parallax shifts each row.
class BackgroundPainter {
public:
    BackgroundPainter(const Background& background, const engine::SpriteDrawing& drawing, const Sprite& sprite,
                      const engine::MatchState& state, float spriteScale, double pixelSize, float shake)
        : background_(background), drawing_(drawing), sprite_(sprite),
          camera_(state.camera.position / state.stage.scale) {
        const engine::StageVars& stage = state.stage;
        const engine::Camera& camera = state.camera;
        const engine::Vector stretch{stage["stageinfo.xscale"], stage["stageinfo.yscale"]};
        const engine::Vector delta = background.delta * spriteScale;
        // What is far away takes only a part of the zoom.
        const engine::Vector zoomShare =
            background.zoomDelta.value_or(engine::Vector{std::max(delta.x, 0.0F), std::max(delta.y, 0.0F)});
        const draw::Point zoom{1 + (camera.zoom - 1) * zoomShare.x, 1 + (camera.zoom - 1) * zoomShare.y};
        unit_ = {stage.scale * stretch.x * spriteScale * zoom.x * pixelSize,
                 stage.scale * stretch.y * spriteScale * zoom.y * pixelSize};
        const engine::Vector place = background.position();
        const double floor = stage.length("stageinfo.zoffset");
        top_ = (floor * (1 - zoom.y) - camera.limits.aspectCorrection - camera.anchorCorrection * zoomShare.y + shake) *
               pixelSize;
        axis_ = {(place.x - camera_.x / stretch.x * background.delta.x) * unit_.x,
                 top_ + (place.y - camera_.y / camera.zoom / stretch.y * background.delta.y) * unit_.y};
    }

    size_t paint(draw::Image& picture, const Ink& ink) const {
        const draw::Image& image = sprite_.image;
        const double height =
            (100 - camera_.y * background_.yScaleDelta) / background_.yScaleStart * background_.scale.y * unit_.y;
        const draw::Box area = picture.clipped(windowIn(picture));
        size_t work = 0;
        Columns columns;
        for (int y = area.y; y < area.y + area.height; ++y) {
            const double down = ((y + 0.5 - axis_.y) / height - drawing_.offset.y) / drawing_.scale.y + sprite_.axisY;
            const int row =
                tiledPixel(down, image.height, periodOf(engine::yAxis, image.height), background_.tiles[engine::yAxis]);
            if (row < 0) continue;
            placeRow(columns, picture, area, row);
            paintRow(picture, area.x, y, row, columns, ink);
            work += static_cast<size_t>(std::max(area.width, 0));
        }
        return work;
    }

private:
    /// Where a row of the sprite lies, and which of its pixels each column of the picture shows.
    struct Columns {
        double left = 0;
        double width = 0;
        std::vector<int> pixels;
    };

    /// An animation's `tilespacing` is from one copy to the next, and a sprite's is the gap between them.
    double periodOf(engine::Axis axis, int size) const {
        const bool isAnimated = background_.playhead.animation() && !background_.isParallax;
        return background_.tileSpacing[axis] + (isAnimated ? 0.0 : size);
    }

    draw::Box windowIn(const draw::Image& picture) const {
        if (!background_.window) return {0, 0, picture.width, picture.height};
        const auto& [box, isCentred, delta] = *background_.window;
        const int left = pixelAt((box.left - camera_.x * delta.x) * unit_.x + (isCentred ? picture.width / 2.0 : 0));
        const int top = pixelAt(top_ + (box.top - camera_.y * delta.y) * unit_.y);
        return {left, top, pixelAt((box.right - box.left) * unit_.x), pixelAt((box.bottom - box.top) * unit_.y)};
    }

    /// Without a parallax all rows lie alike, so the columns are worked out only once.
    void placeRow(Columns& columns, const draw::Image& picture, draw::Box area, int row) const {
        const draw::Image& image = sprite_.image;
        const double depth = (row + 0.5) / image.height;
        const auto atDepth = [&](engine::Extent ends) { return ends.front + (ends.back - ends.front) * depth; };
        double width = background_.scale.x * drawing_.scale.x * unit_.x;
        double left = axis_.x * atDepth(background_.rowSpeeds) / background_.rowSpeeds.front +
                      drawing_.offset.x * background_.scale.x * unit_.x - sprite_.axisX * width;
        if (const engine::Extent widths = background_.widths; widths.front != 0) {
            width *= atDepth(widths) / image.width;
            left = axis_.x * atDepth(widths) / widths.front - width * image.width / 2;
        }
        if (!columns.pixels.empty() && columns.left == left && columns.width == width) return;
        columns.left = left;
        columns.width = width;
        columns.pixels.clear();
        const double period = periodOf(engine::xAxis, image.width);
        for (int x = area.x; x < area.x + area.width; ++x)
            columns.pixels.push_back(tiledPixel((x + 0.5 - picture.width / 2.0 - left) / width, image.width, period,
                                                background_.tiles[engine::xAxis]));
    }

    void paintRow(draw::Image& picture, int x, int y, int row, const Columns& columns, const Ink& ink) const {
        const draw::Image& image = sprite_.image;
        const bool isOpaque = !background_.isMasked && sprite_.hasPalette;
        for (const int column : columns.pixels) {
            if (column >= 0)
                ink.apply(isOpaque ? image.at(column, row).withAlpha(255) : image.at(column, row), picture.at(x, y));
            ++x;
        }
    }

    const Background& background_;
    const engine::SpriteDrawing& drawing_;
    const Sprite& sprite_;
    /// The camera's place is in the stage's units. The others are in pixels, with x from the picture's centre.
    engine::Vector camera_;
    draw::Point unit_{};
    draw::Point axis_{};
    double top_ = 0;
};

} // namespace

StagePainter::StagePainter(Session& session, const std::string& path, double pixelSize)
    : StagePainter(session, path, stageSource(session, path), pixelSize) {}

StagePainter::StagePainter(Session& session, const std::string& path, SourceId source, double pixelSize)
    : file_(readSections(session.sources.text(source), source)), backgrounds_(file_, session.sources.text(source)),
      artwork_(stageArtwork(session, path, file_)), pixelSize_(pixelSize) {
    constexpr Limit backgroundCount{"stage size", 1'000'000, "backgrounds times their controllers"};
    session.enforce(backgroundCount, backgrounds_.cost(), session.sources.wholeFile(path));
    bool isHighResolution = false;
    readValues(file_.find("StageInfo"), "hires", isHighResolution);
    if (isHighResolution) spriteScale_ = 0.5F;
    float intensity = 128;
    readValues(file_.find("Shadow"), "intensity", intensity);
    readValues(file_.find("Shadow"), "yscale", shadow_.height);
    shadow_.darkness = intensity / 256;
    readValues(file_.find("BGdef"), "bgclearcolor", clearColour_.red, clearColour_.green, clearColour_.blue);
}

size_t StagePainter::paint(draw::Image& picture, int32_t layer, const engine::MatchState& state,
                           const engine::Frame& frame) {
    // A row of a background takes much less time for each pixel than a figure, which may be turned.
    constexpr size_t pixelsInStep = 4;
    size_t work = 0;
    for (const Background& each : backgrounds_.at(frame.stageTime)) {
        const engine::SpriteDrawing* drawing =
            each.layer == layer && each.isVisible && each.isEnabled ? each.drawing() : nullptr;
        const Sprite* sprite = drawing ? artwork_.find(drawing->group, drawing->image) : nullptr;
        if (!sprite) continue;
        const BackgroundPainter painter(each, *drawing, *sprite, state, spriteScale_, pixelSize_, frame.shake);
        work += Ink::cost +
                painter.paint(picture, Ink(*drawing, each.transparency, frame.stageTint, frame.stageBrightness)) /
                    pixelsInStep;
        if (work > limits::animationWork.most) break;
    }
    return work + artwork_.tidy();
}

} // namespace kiln::mtl

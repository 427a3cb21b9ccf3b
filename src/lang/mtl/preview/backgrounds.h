#pragma once

#include "lang/mtl/engine/state/entity.h"

namespace kiln::mtl {

/// One `[BG]` section of a stage. Its lengths are in the stage's units.
struct Background {
    /// A swing along one axis, as `sin.x` and `sin.y` give it.
    struct Wave {
        float amplitude = 0;
        int32_t period = 0;
        int32_t time = 0;
    };
    /// The part of the screen that shows the background.
    struct Window {
        engine::Box box;
        /// A `maskwindow` counts from the screen's centre, and a `window` from its left edge.
        bool isCentred = false;
        engine::Vector delta = {};
    };

    int32_t id = 0;
    int32_t layer = 0;
    /// It shows this sprite, unless its playhead has an animation.
    engine::SpriteDrawing sprite;
    engine::Playhead playhead;
    /// Otherwise the sprite's colour 0 is drawn too.
    bool isMasked = false;
    engine::Transparency transparency;
    engine::Vector start;
    /// It moves this far for each unit that the camera does.
    engine::Vector delta{1, 1};
    std::optional<engine::Vector> zoomDelta;
    engine::Vector scale{1, 1};
    /// Along each axis, 0 is one copy, 1 is copies without end, and more is that many.
    std::array<int32_t, 2> tiles{};
    engine::Vector tileSpacing;
    std::optional<Window> window;

    /// A parallax has a `width` or an `xscale` for its top and for its bottom.
    bool isParallax = false;
    engine::Extent widths;
    engine::Extent rowSpeeds{1, 1};
    float yScaleStart = 100;
    float yScaleDelta = 0;

    // These change as the stage plays.
    bool isVisible = true;
    bool isEnabled = true;
    engine::Vector offset;
    engine::Vector velocity;
    std::array<Wave, 2> waves{};

    const engine::SpriteDrawing* drawing() const;
    /// Returns its place while the camera is at the stage's origin.
    engine::Vector position() const;
};

/// A stage's backgrounds, and the `[BGCtrl]` sections that move them.
class Backgrounds {
public:
    /// The text must be that of `file`.
    Backgrounds(const IniFile& file, std::string_view text);

    /// Returns the work of playing one tick.
    size_t cost() const { return (controllers_.size() + 1) * first_.size(); }
    /// Returns the backgrounds after so many ticks, from the back to the front. Going forwards is quickest.
    const std::vector<Background>& at(int32_t time);

private:
    struct Controller {
        enum class Type : uint8_t { anim, visible, enable, posSet, posAdd, velSet, velAdd, sinX, sinY, other };

        Type type = Type::other;
        int32_t first = 0;
        int32_t last = 0;
        int32_t period = -1;
        /// Without IDs, it acts on all backgrounds.
        std::vector<int32_t> ids = {};
        std::array<float, 3> value{};
        std::array<std::optional<float>, 2> vector{};

        bool isDue(int32_t time) const;
    };

    void readBackground(const Section& section);
    Controller readController(const Section& section, const Controller& group) const;
    void apply(const Controller& controller, Background& background) const;
    void advance();

    engine::Animations animations_;
    std::vector<Controller> controllers_;
    std::vector<Background> first_;
    /// A background with `positionlink` is placed from the last one without.
    size_t anchor_ = 0;
    std::vector<Background> current_;
    int32_t time_ = 0;
};

} // namespace kiln::mtl

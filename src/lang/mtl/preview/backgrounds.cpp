#include "lang/mtl/preview/backgrounds.h"

#include "lang/mtl/spec/keywords.h"
#include "support/portable_math.h"

#include <numbers>

namespace kiln::mtl {
namespace {

using engine::xAxis, engine::yAxis;

/// Returns the index of the entry's value among the words, whatever its letter case, or else their number.
size_t wordIndexOf(const Section& section, std::string_view key, std::initializer_list<std::string_view> words) {
    const std::string_view given = textIn(&section, key);
    return static_cast<size_t>(findIf(words, [&](std::string_view word) { return equalsIgnoringCase(word, given); }) -
                               words.begin());
}

engine::Transparency transparencyIn(const Section& section) {
    const size_t index = wordIndexOf(section, "trans", {"add", "add1", "addalpha", "sub"});
    if (index > static_cast<size_t>(TransType::sub)) return {};
    engine::Transparency made = engine::Transparency::of(static_cast<TransType>(index));
    readValues(&section, "alpha", made.source, made.destination);
    return {made.type, std::clamp(made.source, 0, 255), std::clamp(made.destination, 0, 255)};
}

std::optional<Background::Window> windowIn(const Section& section) {
    Background::Window window{{}, section.find("maskwindow") != nullptr};
    if (!window.isCentred && !section.find("window")) return std::nullopt;
    engine::Box& box = window.box;
    readValues(&section, window.isCentred ? "maskwindow" : "window", box.left, box.top, box.right, box.bottom);
    readValues(&section, "windowdelta", window.delta.x, window.delta.y);
    // A `window` includes its last row and column.
    if (!window.isCentred) box = {box.left, box.top, box.right + 1, box.bottom + 1};
    return window;
}

/// The phase is in degrees.
Background::Wave waveIn(const Section& section, std::string_view key) {
    Background::Wave wave;
    float phase = 0;
    readValues(&section, key, wave.amplitude, wave.period, phase);
    wave.time = truncateToInt32(phase / 360 * static_cast<float>(wave.period));
    return wave;
}

} // namespace

const engine::SpriteDrawing* Background::drawing() const {
    if (!playhead.animation()) return &sprite;
    return playhead.element() ? &playhead.element()->drawing : nullptr;
}

engine::Vector Background::position() const {
    engine::Vector place = start + offset;
    for (const engine::Axis axis : {xAxis, yAxis})
        if (const Wave& wave = waves[axis]; wave.period > 0)
            place[axis] +=
                wave.amplitude * static_cast<float>(portable::sin(2 * std::numbers::pi * wave.time / wave.period));
    return place;
}

bool Backgrounds::Controller::isDue(int32_t time) const {
    if (first < 0 || time < first || (period >= 0 && first >= period)) return false;
    return period > 0 ? (time - first) % period <= int64_t{std::min(last, period)} - first : time <= last;
}

Backgrounds::Backgrounds(const IniFile& file, std::string_view text) : animations_(text) {
    Controller group;
    for (const Section& section : file.sections) {
        if (section.is("BG")) readBackground(section);
        if (section.is("BGCtrl")) controllers_.push_back(readController(section, group));
        if (!section.is("BGCtrlDef")) continue;
        group = readController(section, {});
        readValues(&section, "looptime", group.period);
    }
    current_ = first_;
}

void Backgrounds::readBackground(const Section& section) {
    const char type = toLower(charAt(textIn(&section, "type"), 0));
    Background made;
    made.isParallax = type == 'p';
    int32_t action = -1;
    if (type != 'n' || !section.find("spriteno")) readValues(&section, "actionno", action);
    // A dummy draws nothing, and kiln plays no videos.
    if (isOneOf(type, "nap")) {
        made.playhead = engine::Playhead(animations_.find(action));
        readValues(&section, "spriteno", made.sprite.group, made.sprite.image);
    }
    readValues(&section, "id", made.id);
    readValues(&section, "layerno", made.layer);
    readValues(&section, "mask", made.isMasked);
    made.transparency = transparencyIn(section);
    made.isMasked = made.isMasked || made.playhead.animation() || made.transparency.takesAlpha();
    readValues(&section, "start", made.start.x, made.start.y);
    readValues(&section, "delta", made.delta.x, made.delta.y);
    readValues(&section, "scalestart", made.scale.x, made.scale.y);
    if (section.find("zoomdelta")) {
        engine::Vector& zoomDelta = made.zoomDelta.emplace();
        readValues(&section, "zoomdelta", zoomDelta.y);
        readValues(&section, "zoomdelta", zoomDelta.x, zoomDelta.y);
    }
    readValues(&section, "tile", made.tiles[xAxis], made.tiles[yAxis]);
    made.window = windowIn(section);
    made.waves = {waveIn(section, "sin.x"), waveIn(section, "sin.y")};
    if (made.isParallax) {
        made.tiles[yAxis] = 0;
        readValues(&section, "width", made.widths.front, made.widths.back);
        if (!section.find("width")) readValues(&section, "xscale", made.rowSpeeds.front, made.rowSpeeds.back);
        readValues(&section, "yscalestart", made.yScaleStart);
        readValues(&section, "yscaledelta", made.yScaleDelta);
    } else {
        readValues(&section, "tilespacing", made.tileSpacing.x, made.tileSpacing.y);
    }
    bool isLinked = false;
    readValues(&section, "positionlink", isLinked);
    if (isLinked && !first_.empty()) {
        const Background& anchor = first_[anchor_];
        made.start = made.start + anchor.start;
        std::tie(made.delta, made.velocity, made.waves) = std::tie(anchor.delta, anchor.velocity, anchor.waves);
    } else {
        anchor_ = first_.size();
    }
    readValues(&section, "velocity", made.velocity.x, made.velocity.y);
    first_.push_back(made);
}

Backgrounds::Controller Backgrounds::readController(const Section& section, const Controller& group) const {
    Controller made{static_cast<Controller::Type>(wordIndexOf(
        section, "type", {"anim", "visible", "enable", "posset", "posadd", "velset", "veladd", "sinx", "siny"}))};
    made.period = group.period;
    readValues(&section, "time", made.last);
    readValues(&section, "time", made.first, made.last, made.period);
    readValues(&section, "value", made.value[0], made.value[1], made.value[2]);
    for (const auto& [axis, key] : {std::pair(xAxis, "x"), {yAxis, "y"}})
        if (section.find(key)) readValues(&section, key, made.vector[axis].emplace());
    for (const std::string_view id : valuesOf(&section, "ctrlid")) made.ids.push_back(leadingInteger(id));
    if (made.ids.empty()) made.ids = group.ids;
    return made;
}

void Backgrounds::apply(const Controller& controller, Background& background) const {
    using enum Controller::Type;
    const auto [value, period, phase] = controller.value;
    const auto change = [&](engine::Vector& vector, bool adds) {
        for (const engine::Axis axis : {xAxis, yAxis})
            if (const std::optional<float> given = controller.vector[axis])
                vector[axis] = *given + (adds ? vector[axis] : 0);
    };
    switch (controller.type) {
    case anim:
        if (const engine::Animation* animation = animations_.find(truncateToInt32(value)))
            background.playhead = engine::Playhead(animation);
        break;
    case visible: background.isVisible = value != 0; break;
    case enable: background.isEnabled = value != 0; break;
    case posSet:
    case posAdd: change(background.offset, controller.type == posAdd); break;
    case velSet:
    case velAdd: change(background.velocity, controller.type == velAdd); break;
    case sinX:
    case sinY:
        background.waves[controller.type == sinX ? xAxis : yAxis] = {value, truncateToInt32(period),
                                                                     truncateToInt32(phase)};
        break;
    case other: break;
    }
}

void Backgrounds::advance() {
    for (const Controller& controller : controllers_) {
        if (!controller.isDue(time_)) continue;
        for (Background& each : current_)
            if (controller.ids.empty() || contains(controller.ids, each.id)) apply(controller, each);
    }
    for (Background& each : current_) {
        each.offset = each.offset + each.velocity;
        if (!each.isEnabled) continue;
        each.playhead.advance();
        for (Background::Wave& wave : each.waves) wave.time = engine::wrappingSum(wave.time, 1);
    }
    ++time_;
}

const std::vector<Background>& Backgrounds::at(int32_t time) {
    if (time < time_) {
        current_ = first_;
        time_ = 0;
    }
    while (time_ < time) advance();
    return current_;
}

} // namespace kiln::mtl

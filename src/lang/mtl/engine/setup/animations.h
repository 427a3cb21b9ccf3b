#pragma once

#include "lang/mtl/engine/setup/numbers.h"

#include <unordered_map>

namespace kiln::mtl::engine {

struct Box {
    float left = 0;
    float top = 0;
    float right = 0;
    float bottom = 0;
};

/// The way in which an animation's element is drawn.
struct SpriteDrawing {
    enum class Blend : uint8_t { normal, add, subtract };

    int32_t group = -1;
    int32_t image = 0;
    Vector offset;
    /// A negative scale flips the sprite.
    Vector scale{1, 1};
    /// The angle is in degrees, anticlockwise.
    float angle = 0;
    Blend blend = Blend::normal;
    /// With `add`, these are the weights of the sprite and of what is behind it, out of 256.
    int32_t ownShare = 256;
    int32_t shareBehind = 256;
};

struct Element {
    static constexpr int32_t endless = -1;

    int32_t duration = 0;
    /// The ticks of those before it.
    int32_t start = 0;
    /// These are Clsn1 and Clsn2.
    std::span<const Box> attackBoxes = {};
    std::span<const Box> bodyBoxes = {};
    SpriteDrawing drawing = {};
};

struct Animation {
    std::span<const Element> elements = {};
    int32_t loopStart = 0;
    /// The length is in ticks, or `Element::endless`.
    int32_t length = 0;
    int32_t loopLength = 0;
};

/// The actions of an AIR file.
class Animations {
public:
    Animations() = default;
    explicit Animations(std::string_view air);

    /// Returns null if there is no such animation. Animation -2 shows nothing.
    const Animation* find(int32_t number) const;
    bool contains(int32_t number) const { return byNumber_.contains(number); }
    /// The numbers are sorted.
    std::vector<int32_t> numbers() const;
    bool empty() const { return byNumber_.empty(); }

private:
    Arena arena_;
    std::unordered_map<int32_t, Animation> byNumber_;
};

/// A place in an animation. Elements count from 1, as in triggers.
class Playhead {
public:
    Playhead() = default;
    explicit Playhead(const Animation* animation) : animation_(animation) {}

    const Animation* animation() const { return animation_; }
    /// Returns null if there is nothing to show.
    const Element* element() const { return count() == 0 ? nullptr : &at(index_); }
    int32_t elementNumber() const { return index_ + 1; }
    int32_t elementTime() const { return elementTime_; }
    bool hasEnded() const { return hasEnded_; }

    /// Passes over elements that take no time, and returns to the loop's start if the time is up.
    void settle();
    void advance();
    /// A time that the element does not have counts as 0.
    void jumpTo(int32_t number, int32_t elementTime = 0);

    /// The triggers AnimTime, AnimElemTime and AnimElemNo.
    int32_t timeFromEnd() const { return animation_ ? time_ - animation_->length : 0; }
    Scalar timeFromElement(int32_t number) const;
    Scalar numberAfter(int32_t ticks) const;

    auto fields() const { return std::tie(animation_, index_, elementTime_, time_, hasEnded_); }

private:
    int32_t count() const { return animation_ ? static_cast<int32_t>(animation_->elements.size()) : 0; }
    const Element& at(int32_t index) const { return animation_->elements[static_cast<size_t>(index)]; }
    bool isEndless(int32_t index) const { return index == count() - 1 && at(index).duration == Element::endless; }
    /// The first from `index` on that takes time, or `count()`.
    int32_t shownFrom(int32_t index) const;
    void leaveElement();

    const Animation* animation_ = nullptr;
    int32_t index_ = 0;
    int32_t elementTime_ = 0;
    int32_t time_ = 0;
    bool hasEnded_ = false;
};

} // namespace kiln::mtl::engine

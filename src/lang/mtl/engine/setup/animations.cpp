#include "lang/mtl/engine/setup/animations.h"

#include <map>

namespace kiln::mtl::engine {
namespace {

/// Keeps every sum of times within 32 bits. It is over three days.
constexpr int32_t longestAnimation = 1 << 24;

/// The boxes of one kind: those for every element, and those announced for the next one alone.
struct ClsnBlocks {
    std::span<const Box> standing = {};
    std::optional<std::span<const Box>> next = {};

    std::span<const Box> take() { return std::exchange(next, std::nullopt).value_or(standing); }
};

/// After its time, an element may have flips, a blend such as `A1` or `AS128D64`, two scales and an angle.
SpriteDrawing drawingOf(std::span<const std::string_view> fields) {
    const auto field = [&](size_t index) { return index < fields.size() ? trim(fields[index]) : ""; };
    const auto number = [&](size_t index, float usual) {
        return field(index).empty() ? usual : narrowToFloat(leadingReal(field(index)));
    };
    const auto flip = [&](std::string_view letters) {
        return field(5).find_first_of(letters) == std::string_view::npos ? 1.0F : -1.0F;
    };
    SpriteDrawing drawing{leadingInteger(fields[0]),
                          leadingInteger(fields[1]),
                          {number(2, 0), number(3, 0)},
                          {number(7, 1) * flip("Hh"), number(8, 1) * flip("Vv")},
                          number(9, 0)};
    const std::string blend = lowerCased(field(6));
    if (blend.starts_with('a')) drawing.blend = SpriteDrawing::Blend::add;
    if (blend.starts_with('s')) drawing.blend = SpriteDrawing::Blend::subtract;
    if (blend == "a1") drawing.shareBehind = 128;
    if (blend.starts_with("as")) drawing.ownShare = std::clamp(leadingInteger(blend.substr(2)), 0, 256);
    if (const size_t behind = blend.find('d'); behind != std::string::npos && blend.starts_with("as"))
        drawing.shareBehind = std::clamp(leadingInteger(blend.substr(behind + 1)), 0, 256);
    return drawing;
}

class ActionReader {
public:
    ActionReader(Arena& arena, const Section& section) : arena_(arena), lines_(section.entries) {}

    Animation read() {
        int32_t loopStart = 0;
        while (next_ < lines_.size()) {
            const Entry& line = lines_[next_++];
            if (!line.key.empty()) continue;
            if (startsWithIgnoringCase(line.value, "loopstart")) loopStart = static_cast<int32_t>(elements_.size());
            if (startsWithIgnoringCase(line.value, "clsn")) readBoxes(line.value);
            if (readElement(line.value)) made_.loopStart = loopStart;
        }
        measure();
        made_.elements = arena_.copy<Element>(elements_);
        return made_;
    }

private:
    bool readElement(std::string_view line) {
        if (!isDigit(charAt(line, 0)) && !line.starts_with('-')) return false;
        const std::vector<std::string_view> fields = split(line, ',');
        if (fields.size() < 5) return false;
        const int32_t duration = std::clamp(leadingInteger(fields[4]), -longestAnimation, longestAnimation);
        elements_.push_back({duration, 0, attack_.take(), body_.take(), drawingOf(fields)});
        return true;
    }

    /// `Clsn2: 3` announces three lines. A box that does not come is a point at the axis.
    void readBoxes(std::string_view head) {
        const size_t colon = head.find(':');
        if (colon == std::string_view::npos || !isOneOf(charAt(head, 4), "12")) return;
        const int32_t announced = leadingInteger(head.substr(colon + 1));
        if (announced < 0) return;
        std::vector<Box> boxes;
        for (; std::ssize(boxes) < announced && next_ < lines_.size(); ++next_) {
            const std::vector<std::string_view> fields = split(lines_[next_].value, ',');
            if (!startsWithIgnoringCase(lines_[next_].key, "clsn") || fields.size() < 4) break;
            const auto field = [&](size_t index) { return static_cast<float>(leadingInteger(fields[index])); };
            boxes.push_back({std::min(field(0), field(2)), std::min(field(1), field(3)), std::max(field(0), field(2)),
                             std::max(field(1), field(3))});
        }
        if (std::ssize(boxes) < announced) boxes.emplace_back();
        ClsnBlocks& supply = head[4] == '1' ? attack_ : body_;
        supply.next = arena_.copy<Box>(boxes);
        if (startsWithIgnoringCase(head.substr(5), "default")) supply.standing = *supply.next;
    }

    /// An endless element before the last is passed over, and the length counts from it.
    void measure() {
        int32_t start = 0;
        int32_t beforeLoop = 0;
        for (size_t index = 0; index < elements_.size(); ++index) {
            Element& element = elements_[index];
            if (std::cmp_equal(index, made_.loopStart)) beforeLoop = made_.length;
            if (element.duration == Element::endless) made_.length = 0;
            made_.length = std::clamp(made_.length + element.duration, -longestAnimation, longestAnimation);
            element.start = start;
            start = std::min(start + std::max(element.duration, 0), longestAnimation);
        }
        if (!elements_.empty() && elements_.back().duration == Element::endless) made_.length = Element::endless;
        made_.loopLength = made_.length - beforeLoop;
    }

    Arena& arena_;
    std::span<const Entry> lines_;
    size_t next_ = 0;
    ClsnBlocks attack_;
    ClsnBlocks body_;
    std::vector<Element> elements_;
    Animation made_;
};

/// Returns the N of Ikemen's `Copy Action N`.
std::optional<int32_t> copiedAction(const Section& section) {
    constexpr std::string_view words = "copy action ";
    for (const Entry& line : section.entries)
        if (startsWithIgnoringCase(line.value, words)) return leadingInteger(line.value.substr(words.size()));
    return std::nullopt;
}

constexpr Animation blankAnimation;

} // namespace

Animations::Animations(std::string_view air) {
    const IniFile file = readSections(air, {});
    // An action without elements shares those of the next. Of two with one number, the first counts.
    std::vector<int32_t> waiting;
    std::map<int32_t, int32_t> copies;
    for (const Section& section : file.sections) {
        const std::optional<int32_t> number = actionNumberOf(section);
        if (!number) continue;
        const auto [place, isNew] = byNumber_.try_emplace(*number);
        if (const std::optional<int32_t> original = isNew ? copiedAction(section) : std::nullopt) {
            copies.emplace(*number, *original);
            continue;
        }
        if (isNew) place->second = ActionReader(arena_, section).read();
        if (isNew && place->second.elements.empty())
            waiting.push_back(*number);
        else
            for (const int32_t sharer : std::exchange(waiting, {})) byNumber_[sharer] = place->second;
    }
    for (auto [number, original] : copies) {
        constexpr int longestChain = 8;
        for (int link = 1; link < longestChain && copies.contains(original); ++link) original = copies[original];
        if (const auto found = byNumber_.find(original); found != byNumber_.end() && !copies.contains(original))
            byNumber_[number] = found->second;
        else
            byNumber_.erase(number);
    }
}

std::vector<int32_t> Animations::numbers() const {
    std::vector<int32_t> all;
    all.reserve(byNumber_.size());
    for (const auto& [number, animation] : byNumber_) all.push_back(number);
    std::sort(all.begin(), all.end());
    return all;
}

const Animation* Animations::find(int32_t number) const {
    if (number == -2) return &blankAnimation;
    const auto found = number == -1 ? byNumber_.end() : byNumber_.find(number);
    return found == byNumber_.end() ? nullptr : &found->second;
}

int32_t Playhead::shownFrom(int32_t index) const {
    while (index < count() && at(index).duration <= 0 && !isEndless(index)) ++index;
    return index;
}

void Playhead::settle() {
    if (count() == 0 || animation_->length <= 0) return;
    if (time_ >= animation_->length) {
        index_ = animation_->loopStart;
        elementTime_ = 0;
    }
    index_ = std::min(shownFrom(index_), count() - 1);
}

void Playhead::leaveElement() {
    if (isEndless(index_)) return;
    elementTime_ = 0;
    index_ = shownFrom(index_ + 1);
}

void Playhead::advance() {
    if (count() == 0) return;
    settle();
    if (at(index_).duration <= 0) leaveElement();
    if (index_ < count()) {
        ++elementTime_;
        if (elementTime_ >= at(index_).duration) leaveElement();
    }
    if (index_ == count()) index_ = animation_->loopStart;
    const bool ends = animation_->length != Element::endless;
    if (ends && time_ >= animation_->length) time_ = animation_->length - animation_->loopLength;
    ++time_;
    hasEnded_ = hasEnded_ || (ends && time_ >= animation_->length);
}

void Playhead::jumpTo(int32_t number, int32_t elementTime) {
    if (count() == 0) return;
    const bool exists = number >= 1 && number <= count();
    index_ = exists ? number - 1 : 0;
    const int32_t duration = at(index_).duration == Element::endless ? longestAnimation : at(index_).duration;
    elementTime_ = exists && elementTime > 0 && elementTime < duration ? elementTime : 0;
    settle();
    time_ = at(index_).start + elementTime_;
    hasEnded_ = false;
}

Scalar Playhead::timeFromElement(int32_t number) const {
    return number >= 1 && number <= count() ? time_ - at(number - 1).start : Scalar::bottom();
}

Scalar Playhead::numberAfter(int32_t ticks) const {
    if (!animation_ || ticks < -time_) return Scalar::bottom();
    if (count() == 0 || ticks == 0) return std::min(index_ + 1, count());
    const Element& last = at(count() - 1);
    const int64_t end = last.start + std::max(last.duration, 0);
    const int64_t loopBegin = at(animation_->loopStart).start;
    int64_t moment = int64_t{at(index_).start} + elementTime_ + ticks;
    // Looking back from inside the loop leads round it too.
    const bool leavesLoop = moment >= end || (index_ >= animation_->loopStart && moment < loopBegin);
    if (leavesLoop && (isEndless(count() - 1) || end == loopBegin || moment == end)) return count();
    if (leavesLoop)
        moment = loopBegin + ((moment - loopBegin) % (end - loopBegin) + end - loopBegin) % (end - loopBegin);
    const auto later = std::partition_point(animation_->elements.begin(), animation_->elements.end(),
                                            [&](const Element& each) { return each.start <= moment; });
    return std::max(static_cast<int32_t>(later - animation_->elements.begin()), 1);
}

} // namespace kiln::mtl::engine

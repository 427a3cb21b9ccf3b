#pragma once

#include "support/text.h"

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

/// These tables hold what MUGEN 1.0 and 1.1 know, and what Ikemen GO adds. Names ignore letter case.
namespace kiln::mtl {

/// The first engine that has a name. Ikemen has all of MUGEN's.
enum class Origin : uint8_t {
    Mugen,
    Ikemen,
    /// Ikemen had it, and now refuses it.
    FormerIkemen,
};

/// The type of a parameter's value, or of a trigger's argument or result.
enum class ValueType : uint8_t {
    Int,
    Float,
    Bool,
    String,
    /// This takes any number.
    Any,
    /// A state's number, by who enters it: the one at work, the same in its own states, an opponent, a new helper.
    State,
    OwnState,
    OtherState,
    HelperState,
    /// An animation's number. `F` before an `Effect` takes the game's, and `S` before a `Spark` the character's.
    Anim,
    Effect,
    Spark,
    /// A group and an index. A `HitSound` is the game's unless it has `S`.
    Sound,
    HitSound,
    /// This takes attack attributes, such as `SC, NA, SP`.
    Attributes,
    /// Of a trigger that is followed by an axis, as in `Vel x`.
    Vector,
    /// This takes one of the words that the trigger's signature lists.
    Word,
    /// Any name, such as a map's.
    Name,
#define KEYWORDS(name, ...) name,
#include "lang/mtl/spec/keywords.inc"
#undef KEYWORDS
};

constexpr bool isKeywordType(ValueType type) { return type > ValueType::Name; }
constexpr bool isStateNumber(ValueType type) { return type >= ValueType::State && type <= ValueType::HelperState; }
constexpr bool isResource(ValueType type) { return type >= ValueType::Anim && type <= ValueType::HitSound; }
constexpr bool isSound(ValueType type) { return type == ValueType::Sound || type == ValueType::HitSound; }
constexpr bool isHitFlags(ValueType type) { return type == ValueType::HitFlag || type == ValueType::GuardFlag; }

/// The types of a parameter's values, or of a trigger's arguments.
class ValueTypes {
public:
    template <class... Types>
    constexpr explicit ValueTypes(Types... types) : types_{types...}, size_(sizeof...(Types)) {}

    constexpr size_t size() const { return size_; }
    constexpr bool empty() const { return size_ == 0; }
    constexpr const ValueType* begin() const { return types_.data(); }
    constexpr const ValueType* end() const { return types_.data() + size_; }
    /// Past the end, it is the last again.
    constexpr ValueType operator[](size_t index) const { return types_[index < size_ ? index : size_ - 1U]; }

private:
    std::array<ValueType, 4> types_;
    uint8_t size_;
};

/// Words have spaces between them.
struct KeywordSpec {
    ValueType type;
    std::string_view name;
    std::string_view mugen = {};
    /// Ikemen adds these words.
    std::string_view ikemen = {};
    /// If the engines look only at a word's first letter, these are the letters in the order of their codes.
    std::string_view initials = {};
    /// A value is any number of its letters, as in `MAF`.
    bool combines = false;
    /// Ikemen lacks these words of MUGEN's.
    std::string_view refusedByIkemen = {};
    /// Ikemen takes a word that it does not know for the default.
    bool takesAnyWord = false;
};

inline constexpr KeywordSpec keywordSpecs[] = {
#define KEYWORDS(id, ...) {.type = ValueType::id, .name = #id, __VA_ARGS__},
#include "lang/mtl/spec/keywords.inc"
#undef KEYWORDS
};

constexpr const KeywordSpec& keywordsOf(ValueType type) {
    return keywordSpecs[static_cast<size_t>(type) - static_cast<size_t>(keywordSpecs[0].type)];
}

/// Names a type as the docs and the editors show it.
std::string_view nameOf(ValueType type);

/// Returns whether a list of words between spaces has this word. A listed word that ends in a dot stands for all that
/// begin with it.
constexpr bool isListed(std::string_view word, std::string_view list) {
    for (size_t begin = 0, end = 0; begin < list.size(); begin = end + 1) {
        end = std::min(list.find(' ', begin), list.size());
        const std::string_view each = list.substr(begin, end - begin);
        if (each.ends_with('.') ? startsWithIgnoringCase(word, each) : equalsIgnoringCase(word, each)) return true;
    }
    return false;
}

} // namespace kiln::mtl

#pragma once

#include "lang/mtl/syntax/values.h"
#include "support/searching.h"

#include <map>

namespace kiln::mtl::engine {

enum Key : uint8_t { up, down, back, forward, left, right, firstButton, neutral = 16 };

/// Commands and key files use these letters. They are in the order of `Key`.
inline constexpr std::string_view keyLetters = "UDBFLRabcxyzsdwmN";

/// A bit for each `Key`.
using Keys = uint32_t;
constexpr Keys bitOf(Key key) { return 1U << key; }

constexpr Key keyWithLetter(char letter) { return static_cast<Key>(keyLetters.find(letter)); }
/// MUGEN has only these buttons.
inline constexpr Key usualButtons[] = {keyWithLetter('a'), keyWithLetter('b'), keyWithLetter('c'), keyWithLetter('x'),
                                       keyWithLetter('y'), keyWithLetter('z'), keyWithLetter('s')};
inline constexpr Keys stickKeys = bitOf(firstButton) - 1;

/// One key of a command, such as `~30$DF`.
struct CommandKey {
    Key key = up;
    /// A diagonal has its horizontal key here.
    std::optional<Key> second = {};
    bool isRelease = false;
    /// With `/`, the key may have gone down in an earlier tick.
    bool isHeld = false;
    /// With `$`, the other directions do not matter.
    bool isLoose = false;
    /// The key must have been down for this many ticks.
    int32_t charge = 0;

    bool isButton() const { return key >= firstButton && key != neutral; }
    bool isSameKey(const CommandKey& other) const { return key == other.key && second == other.second; }
    /// Returns whether it is written with L or R, and not with B or F.
    bool isAbsolute() const { return second.value_or(key) == left || second.value_or(key) == right; }
    bool operator==(const CommandKey&) const = default;
};

/// A step is the part of a command between two commas.
struct Step {
    std::vector<CommandKey> commandKeys = {};
    /// With `>`, no other key may change before this step.
    bool isStrict = false;
    /// With `|`, any one of the keys will do.
    bool isChoice = false;

    bool hasHeldKey() const { return anyOf(commandKeys, &CommandKey::isHeld); }
};

/// One `[Command]` section.
struct Pattern {
    /// This is an index into `Commands::names`.
    size_t name = 0;
    std::vector<Step> steps = {};
    /// The steps are tried in this order. It runs backwards, except where two steps may match in the same tick.
    std::vector<uint32_t> order = {};
    int32_t time = 15;
    int32_t stepTime = -1;
    int32_t bufferTime = 1;
    bool buffersInHitPause = true;
    bool buffersAtPauseEnd = true;
    /// When another pattern of its name is completed, this one starts again.
    bool sharesBuffer = true;
    /// The first step can match only while one of these keys is down or has just changed.
    Keys starters = 0;
    /// Without a held key, no step can match in a tick in which no key changes.
    bool hasHeldKey = false;
};

class Commands {
public:
    Commands() = default;
    /// MUGEN takes a `/` for its whole step, and does not buffer keys that are only held.
    Commands(Sections sections, bool readsAsMugen);

    /// A name that only triggers use gets an index too, and no pattern.
    size_t intern(std::string_view name);
    std::optional<size_t> find(std::string_view name) const;
    /// A user types the name in UTF-8, whatever the code page of the file.
    std::optional<size_t> findTyped(std::string_view name) const;

    std::vector<std::string> names;
    std::vector<Pattern> patterns;
    /// The names that have patterns come first. This holds the index of the first pattern of each.
    std::vector<size_t> firstPatterns;
    /// These patterns begin with a held key, so they can begin in a tick in which no key changes.
    std::vector<uint32_t> heldPatterns;

private:
    std::map<std::string, size_t, std::less<>> indexes_;
};

} // namespace kiln::mtl::engine

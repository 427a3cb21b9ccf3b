#pragma once

#include "lang/mtl/engine/setup/numbers.h"

#include <map>

namespace kiln::mtl::engine {

enum Key : uint8_t { up, down, back, forward, left, right, firstButton };

/// Commands and key files use these letters. They are in the order of `Key`.
inline constexpr std::string_view keyLetters = "UDBFLRabcxyzsdwm";

/// A bit for each `Key`.
using Keys = uint16_t;

constexpr Keys bitOf(Key key) { return static_cast<Keys>(1U << key); }

/// One key of a command, such as `~$DF`.
struct CommandKey {
    Key key = up;
    /// A diagonal has its horizontal key here.
    std::optional<Key> second = {};
    bool isRelease = false;
    /// With `$`, the other directions do not matter.
    bool isLoose = false;

    bool isButton() const { return key >= firstButton; }
    bool operator==(const CommandKey&) const = default;
};

/// A step is the part of a command between two commas.
struct Step {
    std::vector<CommandKey> commandKeys = {};
    /// The ticks to hold before a release.
    int32_t charge = 1;
    bool isHeld = false;
    /// With `>`, no other key may change before this step.
    bool isStrict = false;
    /// It presses the direction that the last step named, so the stick must pass through the centre.
    bool needsNeutral = false;
    /// It may be matched in the same tick as the last step.
    bool followsAtOnce = false;
};

struct Pattern {
    /// This is an index into `Commands::names`.
    size_t name = 0;
    std::vector<Step> steps = {};
    /// The steps with `/`. Only a last one is among `steps` too.
    std::vector<std::vector<CommandKey>> holds = {};
    int32_t time = 15;
    int32_t bufferTime = 1;
    /// It can begin only in a tick in which one of these changes. None if it can in any.
    Keys starters = 0;
};

class Commands {
public:
    explicit Commands(Sections sections = {});

    /// A name that only triggers use gets an index too, and no pattern.
    size_t intern(std::string_view name);
    std::optional<size_t> find(std::string_view name) const;
    /// A user types it in UTF-8, whatever the code page of the file.
    std::optional<size_t> findTyped(std::string_view name) const;

    std::vector<std::string> names;
    std::vector<Pattern> patterns;

private:
    std::map<std::string, size_t, std::less<>> indexes_;
};

} // namespace kiln::mtl::engine

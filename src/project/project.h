#pragma once

#include "kiln/kiln.h"

#include <optional>

/// kiln.toml. Its paths are relative to its own folder; those here can be opened as they stand.
namespace kiln {

inline constexpr std::string_view projectFileName = "kiln.toml";

/// Inputs that are compiled, in order, into one result.
struct BuildTarget {
    std::string name;
    std::string language;
    std::vector<std::string> inputs;
    /// The options include the output's path.
    Options options;
    bool makesFolder = false;
};

struct Expectation {
    /// The first four are about a run or a result, the next two about combos, and the last two about dodging.
    enum class Kind { value, event, noEvent, text, noInfinite, mostDamage, dodgeable, noSafeSpot };

    Kind kind;
    /// Without a frame, a value is checked at the end, and an event may come in any frame.
    std::optional<int> frame;
    /// The name of the expected value.
    std::string name;
    std::string wanted;
    Location location;

    bool needsSearch() const { return kind >= Kind::noInfinite; }
    bool isAboutCombos() const { return kind == Kind::noInfinite || kind == Kind::mostDamage; }
    bool isAboutDodging() const { return kind >= Kind::dodgeable; }
};

struct Scenario {
    std::string name;
    /// An index.
    size_t target = 0;
    Options options;
    /// The options that the test itself gives, by their keys. A path among them can be opened as it stands.
    std::vector<std::pair<std::string, std::string>> settings;
    /// The file with the whole trace or result, if there is one.
    std::string saved;
    std::vector<Expectation> expectations;
    Location location;
};

struct Project {
    std::string path;
    /// The options for a file that is in no target.
    Options options;
    std::vector<BuildTarget> targets;
    std::vector<Scenario> scenarios;
    std::string baselinePath;
    /// The result of reading `kiln.toml`: its diagnostics, and the files that were read.
    Result reading;
};

Project readProject(const FileSystem& files, const std::string& path);

} // namespace kiln

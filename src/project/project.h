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
    /// With the output.
    Options options;
    bool makesFolder = false;
};

struct Expectation {
    enum class Kind { value, event, noEvent, text };

    Kind kind;
    /// With none: a value at the end, or an event in any frame.
    std::optional<int> frame;
    /// Of a value.
    std::string name;
    std::string wanted;
    Location location;
};

struct Scenario {
    std::string name;
    /// An index.
    size_t target = 0;
    Options options;
    /// The file with the whole trace or result, if there is one.
    std::string saved;
    std::vector<Expectation> expectations;
    Location location;
};

struct Project {
    std::string path;
    /// For a file that is in no target.
    Options options;
    std::vector<BuildTarget> targets;
    std::vector<Scenario> scenarios;
    std::string baselinePath;
    /// Of reading it: what was wrong, and the files read.
    Result reading;
};

Project readProject(const FileSystem& files, const std::string& path);

} // namespace kiln

#pragma once

#include "lang/setting.h"

#include <span>

namespace kiln {

struct StarterFile {
    std::string_view path;
    std::string_view text;
};

/// How a language presents itself to users: its options, its examples, and a first project.
struct Guide {
    std::span<const Setting> settings;
    /// Command lines, one to a line. A command's help shows those that start with its name.
    std::string_view examples;
    /// What `kiln init` writes, and the command that shows it at work.
    std::span<const StarterFile> starter;
    std::string_view firstLook;
    /// Makes a starter file's text fit the options of `kiln init`. Null if none changes it.
    std::string (*fillIn)(std::string_view text, const Options&) = nullptr;
    /// A stored project may still name these diagnostic codes of earlier releases. Spaces separate them.
    std::string_view retiredCodes = {};
};

} // namespace kiln

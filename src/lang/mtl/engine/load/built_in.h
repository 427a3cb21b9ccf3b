#pragma once

#include <string>
#include <string_view>

/// kiln brings these files, which a match needs and a user may not have.
namespace kiln::mtl::engine {

/// The common states are written in MTL.
std::string_view commonStateSource();

/// The dummy's `[Info]`, constants and commands, and its AIR file.
std::string_view dummyDefinition();
std::string dummyAnimations();

} // namespace kiln::mtl::engine

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace kiln::mtl::play {

enum class Anchor : uint8_t { self, opponent, front, back, left, right, none };
enum class BodyPart : uint8_t { foot, middle, head };

/// The number that the engine uses for a word of one of the keyword types. Nothing if the engine cannot read it, and
/// zero for a type that does not affect play.
std::optional<int32_t> codeOfKeyword(std::string_view type, std::string_view word);

/// The bits of `Attributes`, from text such as `SC, NA, SP`. An attack `hasOneStance`: the last one named.
std::optional<int32_t> codeOfAttributes(std::string_view text, bool hasOneStance);

} // namespace kiln::mtl::play

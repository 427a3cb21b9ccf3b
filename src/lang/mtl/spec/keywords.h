#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace kiln::mtl::engine {

enum class PosType : uint8_t { self, opponent, front, back, left, right, none };
enum class BindPoint : uint8_t { foot, middle, head };

/// The number that the engine uses for a word of one of the keyword types. Nothing if the engine cannot read it, and
/// zero for a type that does not affect play.
std::optional<int32_t> codeOfKeyword(std::string_view type, std::string_view word);

/// The bits of `Attributes`, from text such as `SC, NA, SP`. An attack `hasOneStateType`: the last one named.
std::optional<int32_t> codeOfAttributes(std::string_view text, bool hasOneStateType);

} // namespace kiln::mtl::engine

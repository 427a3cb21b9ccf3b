#pragma once

#include "lang/mecl/games/games.h"

namespace kiln::mecl {
namespace game_variables {

using enum NamedValue::Kind;
using enum NamedValue::Access;

inline constexpr NamedValue rows[] = {
#include "lang/mecl/games/variables.inc"
};

} // namespace game_variables

/// The number of one of the games' variables. A name that the table lacks does not compile.
consteval int32_t variableNumber(std::string_view name) {
    const NamedValue* row = game_variables::rows;
    while (row->name != name) ++row;
    return row->number;
}

} // namespace kiln::mecl

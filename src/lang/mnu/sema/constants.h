#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace kiln::mnu {

struct Constant {
    std::string_view name;
    int32_t value;
};

/// The `@` names with a fixed value.
std::span<const Constant> constants();
const Constant* findConstant(std::string_view name);

} // namespace kiln::mnu

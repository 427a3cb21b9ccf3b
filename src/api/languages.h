#pragma once

#include "mnu/language.h"
#include "rdef/language.h"

#include <array>

namespace kiln {

inline constexpr std::array languages{
    &rdef::language,
    &mnu::language,
};

const Language* languageNamed(std::string_view name);
const Language* languageOfSource(std::string_view path);

} // namespace kiln

#pragma once

#include "mecl/language.h"
#include "mnu/language.h"
#include "mtl/language.h"
#include "rdef/language.h"
#include "tpt2/language.h"

#include <array>

namespace kiln {

inline constexpr std::array languages{
    &rdef::language, &mnu::language, &tpt2::language, &mecl::language, &mtl::language,
};

const Language* languageNamed(std::string_view name);
const Language* languageOfSource(std::string_view path);

} // namespace kiln

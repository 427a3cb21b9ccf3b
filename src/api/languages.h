#pragma once

#include "lang/mecl/language.h"
#include "lang/mnu/language.h"
#include "lang/mtl/language.h"
#include "lang/rdef/language.h"
#include "lang/tpt2/language.h"

#include <array>

namespace kiln {

inline constexpr std::array languages{
    &rdef::language, &mnu::language, &tpt2::language, &mecl::language, &mtl::language,
};

const Language* languageNamed(std::string_view name);
const Language* languageOfSource(std::string_view path);

} // namespace kiln

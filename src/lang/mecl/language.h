#pragma once

#include "lang/language.h"

namespace kiln::mecl {

extern const Language language;

} // namespace kiln::mecl

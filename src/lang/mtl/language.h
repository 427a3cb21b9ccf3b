#pragma once

#include "lang/language.h"

namespace kiln::mtl {

extern const Language language;

} // namespace kiln::mtl

#pragma once

#include "core/language.h"

namespace kiln::mtl {

extern const Language language;

} // namespace kiln::mtl

#pragma once

#include "core/language.h"

namespace kiln::mecl {

extern const Language language;

} // namespace kiln::mecl

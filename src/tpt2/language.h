#pragma once

#include "core/language.h"

namespace kiln::tpt2 {

extern const Language language;

} // namespace kiln::tpt2

#pragma once

#include "lang/language.h"

namespace kiln::tpt2 {

extern const Language language;

} // namespace kiln::tpt2

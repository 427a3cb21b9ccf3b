#pragma once

#include "lang/language.h"

namespace kiln::rdef {

extern const Language language;

} // namespace kiln::rdef

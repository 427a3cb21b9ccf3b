#pragma once

#include "lang/language.h"

namespace kiln::mnu {

extern const Language language;

} // namespace kiln::mnu

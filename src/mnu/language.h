#pragma once

#include "core/language.h"

namespace kiln::mnu {

extern const Language language;

} // namespace kiln::mnu

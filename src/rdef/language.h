#pragma once

#include "core/language.h"

namespace kiln::rdef {

extern const Language language;

} // namespace kiln::rdef

#pragma once

#include "lang/guide.h"

namespace kiln::rdef {

extern const Guide guide;

} // namespace kiln::rdef

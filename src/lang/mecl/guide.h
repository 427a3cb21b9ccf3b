#pragma once

#include "lang/guide.h"

namespace kiln::mecl {

extern const Guide guide;

} // namespace kiln::mecl

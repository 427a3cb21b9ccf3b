#pragma once

#include "lang/guide.h"

namespace kiln::mtl {

extern const Guide guide;

} // namespace kiln::mtl

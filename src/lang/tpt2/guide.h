#pragma once

#include "lang/guide.h"

namespace kiln::tpt2 {

extern const Guide guide;

} // namespace kiln::tpt2

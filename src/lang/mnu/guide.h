#pragma once

#include "lang/guide.h"

namespace kiln::mnu {

extern const Guide guide;

} // namespace kiln::mnu

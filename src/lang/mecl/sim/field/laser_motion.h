#pragma once

#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {

/// Moves a laser on by a frame, and adds its hazards to the field. Returns whether any of it is left.
bool advanceLaser(Field& field, Laser& laser);

} // namespace kiln::mecl

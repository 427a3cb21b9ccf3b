#pragma once

#include "lang/mtl/engine/load/expression_loader.h"

namespace kiln::mtl::engine {

/// Binds a controller to its action, and turns its parameters into one list of values.
ControllerCode loadController(const Controller& controller, ExpressionLoader& expressions, CharacterCode& character,
                              const LoadOptions& options);

} // namespace kiln::mtl::engine

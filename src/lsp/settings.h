#pragma once

#include "lsp/protocol.h"

namespace kiln::lsp {

/// Applies an object of settings, by the schema's names. A list repeats one. Throws `RequestError`.
void applySettings(const Json& settings, Options& options);

} // namespace kiln::lsp

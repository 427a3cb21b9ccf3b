#pragma once

#include "lsp/protocol.h"

namespace kiln::lsp {

/// Applies an object of settings, by the schema's names. A list repeats one. Throws `RequestError`.
/// Paths start from `folder`.
void applySettings(const Json& settings, Options& options, const std::string& folder = {});

} // namespace kiln::lsp

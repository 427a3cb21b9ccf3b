#pragma once

#include "lsp/mentions.h"
#include "support/format.h"

namespace kiln::lsp {

struct Rename {
    const Symbol& symbol;
    std::string name;
    const Mentions& mentions;
};

/// Compiles each root as it would be after the rename. Refuses, with the place, unless every name resolves as it did
/// and the result is the same but for the name.
void proveRename(Workspace& workspace, const Rename& rename, const std::set<std::string>& roots);

template <class... Args> [[noreturn]] void refuse(std::string_view reason, const Args&... args) {
    throw RequestError{RequestError::failed, formatArguments(reason, fmt::make_format_args(args...))};
}

/// Formats a range as `file:line`.
std::string placeOf(const Analysis& analysis, Range range);

} // namespace kiln::lsp

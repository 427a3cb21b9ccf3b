#pragma once

#include "ide/editing.h"

namespace kiln::mtl {

extern const Editing editing;

extern const Editing zssEditing;
inline constexpr std::string_view zssKeywords =
    "if else for while switch case default let call break continue ignoreHitPause persistent";

/// The dialects have two formatters between them.
std::string layOut(std::string_view text);
std::string layOutZss(std::string_view text);

std::vector<SymbolFilter> wantedInZss(const Caret& caret);

} // namespace kiln::mtl

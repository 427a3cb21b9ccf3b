#pragma once

#include "kiln/kiln.h"

/// A list of the warnings that old code is known to have, so that only new ones are shown.
namespace kiln {

using Baseline = std::map<std::string, size_t>;

std::shared_ptr<const Baseline> parseBaseline(std::string_view text);
/// Adds one compilation's warnings. Each compilation may use up an entry anew, so the largest count is kept.
void addToBaseline(Baseline& baseline, const std::vector<Diagnostic>& diagnostics);
std::string baselineText(const Baseline& baseline);
/// Whether each line has the form of an entry.
bool isBaseline(std::string_view bytes);

} // namespace kiln

#pragma once

#include "draw/shapes.h"

#include <string>

/// The small grammars of SVG's attributes. Each function gives nothing for a text that is not of its kind.
namespace kiln::rdef::svg {

/// Numbers between commas or spaces.
std::optional<std::vector<double>> numbersIn(std::string_view text);
/// A percentage is one of `whole`.
std::optional<double> lengthIn(std::string_view text, double whole);
std::optional<draw::Colour> colourIn(std::string_view text);
std::optional<draw::Matrix> transformIn(std::string_view text);
/// The same path data with a space after each item. Minifiers run an arc's flags together, which NanoSVG misreads.
std::optional<std::string> spacedPathData(std::string_view text);

} // namespace kiln::rdef::svg

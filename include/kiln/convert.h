#pragma once

#include "kiln/refactoring.h"

namespace kiln {

/// The languages that a character's states can be converted to.
enum class StateLanguage { zss, mtl };
/// These are their names, in the same order, and then that of an icon's form.
inline constexpr std::string_view conversionForms = "zss mtl hvif";

/// Converts a character, or one file of its states, into the folder `Options::output`. The result has artifacts only if
/// both play alike in the same matches, and its `summary` then says what was compared.
Result convert(const std::string& input, StateLanguage language, const FileSystem& files, const Options& options);

/// Converts an SVG, or an icon that Icon-O-Matic has saved, to Haiku's vector format, in the file `Options::output`.
Result convertIcon(const std::string& input, const FileSystem& files, const Options& options);

/// Returns the ways to move the CNS state at a line of `path` into a file of another language. `input` is the
/// character's `.def`, or else `path`. These conversions are not played against the original.
std::vector<Refactoring> stateConversions(const std::string& input, const std::string& path, size_t line,
                                          const FileSystem& files, const Options& options);

} // namespace kiln

#pragma once

#include <fmt/core.h>

#include <string>

namespace kiln {

/// fmt's implementation is compiled once, behind this function: Debian ships no static library of it.
std::string formatArguments(fmt::string_view pattern, fmt::format_args arguments);

template <class... Args> std::string formatted(fmt::format_string<const Args&...> pattern, const Args&... args) {
    return formatArguments(pattern, fmt::make_format_args(args...));
}

/// Gives a count with its noun, as in `1 frame` and `2 frames`.
template <class Count> std::string counted(Count count, std::string_view noun) {
    return formatted("{} {}{}", count, noun, count == 1 ? "" : "s");
}

} // namespace kiln

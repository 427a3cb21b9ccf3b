#pragma once

#include <fmt/core.h>

#include <string>

namespace kiln {

/// fmt's implementation is compiled once, behind this function: Debian ships no static library of it.
std::string formatArguments(fmt::string_view pattern, fmt::format_args arguments);

template <class... Args> std::string formatted(fmt::format_string<const Args&...> pattern, const Args&... args) {
    return formatArguments(pattern, fmt::make_format_args(args...));
}

} // namespace kiln

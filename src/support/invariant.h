#pragma once

#include <string_view>

namespace kiln {

/// A fault of kiln's own, which no input should cause. It ends the work with a diagnostic, and never with a result.
struct BrokenInvariant {
    std::string_view claim;
    std::string_view function;
};

[[gnu::always_inline]] constexpr void ensure(bool holds, const char* claim,
                                             const char* function = __builtin_FUNCTION()) {
    if (!holds) [[unlikely]]
        throw BrokenInvariant{claim, function};
}

} // namespace kiln

#define FMT_HEADER_ONLY
// Keeps the C++ locale machinery, and its start-up cost, out of the program.
#define FMT_STATIC_THOUSANDS_SEPARATOR ','
#include "support/format.h"

#include <fmt/format.h>

namespace kiln {

std::string formatArguments(fmt::string_view pattern, fmt::format_args arguments) {
    return fmt::vformat(pattern, arguments);
}

} // namespace kiln

#pragma once

#include "source/sources.h"

namespace kiln::rdef {

using TypeCode = uint32_t;

constexpr TypeCode fourCharacters(std::string_view text) {
    TypeCode code = 0;
    for (const char c : text) code = code << 8 | static_cast<uint8_t>(c);
    return code;
}

consteval TypeCode operator""_code(const char* text, size_t size) { return fourCharacters({text, size}); }

/// `'ABCD'` if all four are printable, else the number.
std::string codeText(TypeCode code);
/// Turns big-endian data of a numeric type little-endian. Data of other types stays.
void swapByType(TypeCode code, std::string& data);

/// The sides, in pixels, of the bitmap icons with the codes `ICON` and `MICN`.
inline constexpr int largeIconSide = 32;
inline constexpr int miniIconSide = 16;

struct Resource {
    TypeCode code = 0;
    int32_t id = 0;
    /// The name and the data live as long as the session.
    std::string_view name;
    std::string_view data;
    /// A resource that was read from a resource file has no span.
    Span span;
};

} // namespace kiln::rdef

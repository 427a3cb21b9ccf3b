#include "lang/tpt2/ir/number_text.h"
#include "lang/tpt2/lua/interpreter/lua_api.h"
#include "lang/tpt2/lua/lua_sandbox.h"
#include "support/format.h"
#include "support/text.h"
#include "support/unicode.h"

#include <utility>

// The web editor's `string.format` is not C's: `%f` has no fixed six decimals, and `%05s` pads with zeros.
namespace kiln::tpt2::lua {
namespace {

struct Conversion {
    bool showsPlus = false;
    bool padsWithZeros = false;
    bool padsRight = false;
    size_t width = 0;
    std::optional<int> precision;
    char letter = 0;
};

/// Reads what stands between a `%` and its letter. Gives nothing if the web editor would refuse it.
std::optional<Conversion> conversionOf(std::string_view flags, char letter) {
    const auto take = [&](char c) {
        const bool found = flags.starts_with(c);
        flags.remove_prefix(found ? 1 : 0);
        return found;
    };
    const auto takeNumber = [&] {
        const size_t size = std::min<size_t>(skipWhile(flags, 0, isDigit), 2);
        return parseUnsigned(std::exchange(flags, flags.substr(size)).substr(0, size));
    };
    Conversion made{take('+'), take('0'), take('-'), static_cast<size_t>(takeNumber().value_or(0)), {}, letter};
    if (take('.')) made.precision = static_cast<int>(takeNumber().value_or(0));
    return flags.empty() && isOneOf(letter, "diouxXefgs") ? std::optional(made) : std::nullopt;
}

std::string integerText(char letter, lua_Integer value) {
    if (isOneOf(letter, "di")) return std::to_string(value);
    const auto bits = static_cast<uint32_t>(value);
    switch (letter) {
    case 'u': return std::to_string(bits);
    case 'o': return formatted("{:o}", bits);
    case 'x': return formatted("{:x}", bits);
    default: return formatted("{:X}", bits);
    }
}

std::string floatText(const Conversion& conversion, double value) {
    if (conversion.letter == 'e') return exponentText(value, conversion.precision.value_or(-1));
    if (!conversion.precision) return scriptText(value);
    return conversion.letter == 'f' ? fixedText(value, *conversion.precision)
                                    : roundedText(value, std::max(*conversion.precision, 1));
}

/// This must have no destructor, since Lua may leave by a long jump. Widths and precisions are under 100.
struct Field {
    std::array<char, 512> text;
    size_t size;
};

Field padded(const Conversion& conversion, std::string text) {
    const bool isSigned = isOneOf(conversion.letter, "diefg");
    if (isSigned && conversion.showsPlus && text[0] != '-') text.insert(0, "+");
    const size_t afterSign = isSigned && conversion.padsWithZeros && isOneOf(text[0], "+-") ? 1 : 0;
    text.insert(conversion.padsRight ? text.size() : afterSign,
                conversion.width - std::min(conversion.width, toUtf16(text).size()),
                conversion.padsWithZeros ? '0' : ' ');
    Field field{};
    field.size = text.copy(field.text.data(), field.text.size());
    return field;
}

/// The first `count` UTF-16 units of a text, in whole characters.
std::string_view firstUnits(std::string_view text, int count) {
    size_t end = 0;
    for (size_t next = 0; end < text.size() && (count -= nextCharacter(text, next) > 0xFFFF ? 2 : 1) >= 0;) end = next;
    return text.substr(0, end);
}

void formatArgument(lua_State* lua, int index, const Conversion& conversion) {
    Field field{};
    if (conversion.letter == 's') {
        luaL_checkany(lua, index);
        pushText(lua, index);
        lua_replace(lua, index);
        size_t size = 0;
        const char* text = lua_tolstring(lua, index, &size);
        if (!conversion.precision && (conversion.width == 0 || size >= 100)) return;
        field = padded(conversion, std::string(firstUnits({text, size}, conversion.precision.value_or(100))));
    } else if (isOneOf(conversion.letter, "efg")) {
        const double value = luaL_checknumber(lua, index);
        field = padded(conversion, floatText(conversion, value));
    } else {
        const lua_Integer value = luaL_checkinteger(lua, index);
        field = padded(conversion, integerText(conversion.letter, value));
    }
    lua_pushlstring(lua, field.text.data(), field.size);
    lua_replace(lua, index);
}

} // namespace

int printFloat(char* buffer, size_t size, double number) {
    const size_t length = luaText(number).copy(buffer, size - 1);
    buffer[length] = '\0';
    return static_cast<int>(length);
}

void formatAsWebEditor(lua_State* lua) {
    size_t size = 0;
    const char* start = luaL_checklstring(lua, 1, &size);
    const int count = lua_gettop(lua);
    luaL_Buffer rewritten;
    luaL_buffinit(lua, &rewritten);
    int index = 1;
    for (std::string_view pattern(start, size); !pattern.empty();) {
        const size_t percent = std::min(pattern.find('%'), pattern.size());
        const size_t letterAt = std::min(pattern.find_first_not_of("-+ #.0123456789", percent + 1), pattern.size());
        const char letter = charAt(pattern, letterAt);
        const bool takesArgument = letter != 0 && letter != '%' && ++index <= count;
        const std::optional<Conversion> conversion =
            takesArgument ? conversionOf(pattern.substr(percent + 1, letterAt - percent - 1), letter) : std::nullopt;
        const size_t end = std::min(letterAt + 1, pattern.size());
        luaL_addlstring(&rewritten, pattern.data(), conversion ? percent : end);
        if (conversion) luaL_addstring(&rewritten, "%s");
        // What the stock function makes of a value must not be its address.
        if (conversion || (takesArgument && letter == 's'))
            formatArgument(lua, index, conversion.value_or(Conversion{.precision = {}, .letter = 's'}));
        pattern.remove_prefix(end);
    }
    luaL_pushresult(&rewritten);
    lua_replace(lua, 1);
}

} // namespace kiln::tpt2::lua

#include "lang/tpt2/ir/number_text.h"
#include "lang/tpt2/ir/operators.h"
#include "lang/tpt2/lua/lua_sandbox.h"
#include "support/portable_math.h"

#include <algorithm>
#include <chrono>
#include <lua.hpp>

namespace kiln::tpt2 {
namespace {

/// Each wrapper here has the stock function as its upvalue.
int callStock(lua_State* lua) { return lua_tocfunction(lua, lua_upvalueindex(1))(lua); }

std::string_view textAt(lua_State* lua, int index) {
    size_t size = 0;
    const char* text = luaL_checklstring(lua, index, &size);
    return {text, size};
}

void chargeRange(lua_State* lua, lua_Integer from, lua_Integer to) {
    if (to > from) LuaSandbox::of(lua).charge(static_cast<uint64_t>(to) - static_cast<uint64_t>(from));
}

bool showsAddress(lua_State* lua, int index) {
    if (lua_type(lua, index) < LUA_TTABLE) return false;
    if (luaL_getmetafield(lua, index, "__tostring") == LUA_TNIL) return true;
    lua_pop(lua, 1);
    return false;
}

int toText(lua_State* lua) {
    luaL_checkany(lua, 1);
    pushText(lua, 1);
    return 1;
}

int print(lua_State* lua) {
    for (int index = 1, count = lua_gettop(lua); index <= count; ++index) {
        pushText(lua, index);
        LuaSandbox::of(lua).print(index > 1 ? "\t" : "");
        LuaSandbox::of(lua).print(textAt(lua, -1));
        lua_pop(lua, 1);
    }
    LuaSandbox::of(lua).print("\n");
    return 0;
}

int loadText(lua_State* lua) {
    lua_settop(lua, std::max(lua_gettop(lua), 3));
    lua_pushliteral(lua, "t");
    lua_replace(lua, 3);
    if (lua_type(lua, 1) == LUA_TSTRING) LuaSandbox::of(lua).charge(textAt(lua, 1).size());
    return callStock(lua);
}

// Finalizers run without the instruction hook, and weak tables depend on when memory is collected.
int setMetatable(lua_State* lua) {
    for (const char* field : {"__gc", "__mode"}) {
        if (!lua_istable(lua, 2)) break;
        lua_pushstring(lua, field);
        lua_pushnil(lua);
        lua_rawset(lua, 2);
    }
    return callStock(lua);
}

template <PatternUse use, int startArgument> int search(lua_State* lua) {
    const std::string_view text = textAt(lua, 1);
    const auto size = static_cast<lua_Integer>(text.size());
    const lua_Integer start = startArgument == 0 ? 1 : std::max(luaL_optinteger(lua, startArgument, 1), -size);
    const lua_Integer skipped = std::clamp<lua_Integer>(start < 0 ? size + start : start - 1, 0, size);
    const bool plain = use == PatternUse::plain && lua_toboolean(lua, 4) != 0;
    std::string_view pattern = textAt(lua, 2);
    // In gmatch, a caret is an ordinary character.
    if (use == PatternUse::all && startArgument != 0 && pattern.starts_with('^')) pattern.remove_prefix(1);
    chargePattern(LuaSandbox::of(lua), text.substr(static_cast<size_t>(skipped)), pattern,
                  use == PatternUse::plain && !plain ? PatternUse::first : use);
    return callStock(lua);
}

int repeat(lua_State* lua) {
    chargeRange(lua, 0, luaL_checkinteger(lua, 2) / 4);
    return callStock(lua);
}

int format(lua_State* lua) {
    formatAsWebEditor(lua);
    return callStock(lua);
}

template <double (*function)(double)> int onNumber(lua_State* lua) {
    lua_pushnumber(lua, function(luaL_checknumber(lua, 1)));
    return 1;
}

int arcTangent(lua_State* lua) {
    lua_pushnumber(lua, portable::atan2(luaL_checknumber(lua, 1), luaL_optnumber(lua, 2, 1)));
    return 1;
}

int logarithm(lua_State* lua) {
    const double value = luaL_checknumber(lua, 1);
    lua_pushnumber(lua, lua_isnoneornil(lua, 2) ? portable::log(value) : logarithmOf(value, luaL_checknumber(lua, 2)));
    return 1;
}

int move(lua_State* lua) {
    chargeRange(lua, luaL_checkinteger(lua, 2), luaL_checkinteger(lua, 3));
    return callStock(lua);
}

/// A `__len` may answer the stock function differently, so its table could be of any length.
lua_Integer lengthOf(lua_State* lua) {
    luaL_checktype(lua, 1, LUA_TTABLE);
    luaL_argcheck(lua, luaL_getmetafield(lua, 1, "__len") == LUA_TNIL, 1, "a table with __len is not supported here");
    return luaL_len(lua, 1);
}

template <int argumentsWithPosition> int shift(lua_State* lua) {
    if (lua_gettop(lua) >= argumentsWithPosition && lua_isinteger(lua, 2) != 0)
        chargeRange(lua, std::max<lua_Integer>(lua_tointeger(lua, 2), 0), lengthOf(lua));
    return callStock(lua);
}

int concatenate(lua_State* lua) {
    chargeRange(lua, luaL_optinteger(lua, 3, 1), lua_isnoneornil(lua, 4) ? lengthOf(lua) : luaL_checkinteger(lua, 4));
    return callStock(lua);
}

// Past 100 items, the stock sort may pick pivots by the clock.
constexpr std::string_view mergeSort = R"(
local list, less = ...
less = less or function(a, b) return a < b end
local count, from, to, width = #list, list, {}, 1
while width < count do
    for low = 1, count, 2 * width do
        local middle, high = low + width, low + 2 * width - 1
        if high > count then high = count end
        local i, j = low, middle
        for k = low, high do
            if i < middle and (j > high or not less(from[j], from[i])) then to[k], i = from[i], i + 1
            else to[k], j = from[j], j + 1 end
        end
    end
    from, to, width = to, from, 2 * width
end
for k = 1, count do list[k] = from[k] end
)";

int sort(lua_State* lua) {
    const lua_Integer count = lengthOf(lua);
    if (count <= 100) {
        chargeRange(lua, 0, count * 8);
        return callStock(lua);
    }
    lua_settop(lua, 2);
    luaL_loadbufferx(lua, mergeSort.data(), mergeSort.size(), "=sort", "t");
    lua_insert(lua, 1);
    lua_call(lua, 2, 0);
    return 0;
}

int seed(lua_State* lua) {
    if (lua_isnone(lua, 1)) lua_pushinteger(lua, 0);
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_insert(lua, 1);
    lua_call(lua, lua_gettop(lua) - 1, 0);
    return 0;
}

// The clock stands at the start of 1970, in UTC.
int clock(lua_State* lua) {
    lua_pushnumber(lua, 0);
    return 1;
}

int date(lua_State* lua) {
    const char* pattern = luaL_optstring(lua, 1, "%c");
    const lua_Integer when = luaL_optinteger(lua, 2, 0);
    lua_settop(lua, 1);
    lua_pushfstring(lua, *pattern == '!' ? "%s" : "!%s", pattern);
    lua_replace(lua, 1);
    lua_pushinteger(lua, when);
    return callStock(lua);
}

int time(lua_State* lua) {
    const auto field = [&](const char* name, lua_Integer otherwise) {
        lua_getfield(lua, 1, name);
        return static_cast<int>(
            std::clamp<lua_Integer>(luaL_optinteger(lua, -1, otherwise), -1'000'000'000, 1'000'000'000));
    };
    if (lua_isnoneornil(lua, 1)) {
        lua_pushinteger(lua, 0);
        return 1;
    }
    luaL_checktype(lua, 1, LUA_TTABLE);
    // Fields past their range carry over, as in mktime. The calendar repeats every 400 years.
    constexpr lua_Integer monthsInEra = 4800, daysInEra = 146097;
    const lua_Integer months = lua_Integer{field("year", 1970)} * 12 + field("month", 1) - 1;
    const lua_Integer inEra = (months % monthsInEra + monthsInEra) % monthsInEra;
    const std::chrono::sys_days first =
        std::chrono::year(static_cast<int>(inEra / 12)) / std::chrono::month(static_cast<unsigned>(inEra % 12 + 1)) / 1;
    const lua_Integer days =
        (months - inEra) / monthsInEra * daysInEra + first.time_since_epoch().count() + field("day", 1) - 1;
    lua_pushinteger(lua, ((days * 24 + field("hour", 12)) * 60 + field("min", 0)) * 60 + field("sec", 0));
    return 1;
}

struct Change {
    const char* library;
    const char* name;
    /// Null to remove the function.
    lua_CFunction wrapper;
};

constexpr Change changes[] = {
    {"_G", "dofile", nullptr},
    {"_G", "loadfile", nullptr},
    {"_G", "collectgarbage", nullptr},
    {"_G", "warn", nullptr},
    {"_G", "tostring", toText},
    {"_G", "print", print},
    {"_G", "load", loadText},
    {"_G", "setmetatable", setMetatable},
    {"string", "find", search<PatternUse::plain, 3>},
    {"string", "match", search<PatternUse::first, 3>},
    {"string", "gmatch", search<PatternUse::all, 3>},
    {"string", "gsub", search<PatternUse::all, 0>},
    {"string", "rep", repeat},
    {"string", "format", format},
    {"table", "move", move},
    {"table", "insert", shift<3>},
    {"table", "remove", shift<2>},
    {"table", "concat", concatenate},
    {"table", "sort", sort},
    // Fengari lacks it, and a chain of coroutines that close each other escapes the limit on C calls.
    {"coroutine", "close", nullptr},
    {"math", "randomseed", seed},
    {"math", "sin", onNumber<portable::sin>},
    {"math", "cos", onNumber<portable::cos>},
    {"math", "tan", onNumber<portable::tan>},
    {"math", "asin", onNumber<portable::asin>},
    {"math", "acos", onNumber<portable::acos>},
    {"math", "exp", onNumber<portable::exp>},
    {"math", "log10", onNumber<portable::log10>},
    {"math", "atan", arcTangent},
    {"math", "log", logarithm},
    {"math", "sinh", nullptr},
    {"math", "cosh", nullptr},
    {"math", "tanh", nullptr},
    {"os", "clock", clock},
    {"os", "date", date},
    {"os", "time", time},
    {"os", "execute", nullptr},
    {"os", "exit", nullptr},
    {"os", "getenv", nullptr},
    {"os", "remove", nullptr},
    {"os", "rename", nullptr},
    {"os", "setlocale", nullptr},
    {"os", "tmpname", nullptr},
};

} // namespace

void pushText(lua_State* lua, int index) {
    index = lua_absindex(lua, index);
    if (lua_type(lua, index) == LUA_TNUMBER && lua_isinteger(lua, index) == 0) {
        std::array<char, 40> text{};
        luaText(lua_tonumber(lua, index)).copy(text.data(), text.size() - 1);
        lua_pushstring(lua, text.data());
    } else if (lua_iscfunction(lua, index) != 0)
        lua_pushliteral(lua, "function: builtin");
    else if (showsAddress(lua, index))
        lua_pushfstring(lua, "%s: %I", luaL_typename(lua, index),
                        static_cast<lua_Integer>(LuaSandbox::serialOf(lua, index)));
    else
        luaL_tolstring(lua, index, nullptr);
}

void openSafeLibraries(lua_State* lua) {
    constexpr luaL_Reg libraries[] = {
        {"_G", luaopen_base},     {"coroutine", luaopen_coroutine}, {"string", luaopen_string}, {"utf8", luaopen_utf8},
        {"table", luaopen_table}, {"math", luaopen_math},           {"os", luaopen_os}};
    for (const luaL_Reg& library : libraries) luaL_requiref(lua, library.name, library.func, 1);
    for (const Change& change : changes) {
        lua_getglobal(lua, change.library);
        if (change.wrapper) {
            lua_getfield(lua, -1, change.name);
            lua_pushcclosure(lua, change.wrapper, 1);
        } else {
            lua_pushnil(lua);
        }
        lua_setfield(lua, -2, change.name);
        lua_pop(lua, 1);
    }
    openOrderedIteration(lua);
    lua_getglobal(lua, "math");
    lua_getfield(lua, -1, "randomseed");
    lua_call(lua, 0, 0);
}

} // namespace kiln::tpt2

/// Lua's `^` calls the C library's `pow`. kiln's programs are linked with `--wrap=pow`, which sends it here.
extern "C" double __wrap_pow(double base, double exponent) { // NOLINT(*-reserved-identifier,*-identifier-naming)
    return kiln::portable::pow(base, exponent);
}

#include "lang/tpt2/ir/operators.h"
#include "lang/tpt2/lua/interpreter/lua_api.h"
#include "lang/tpt2/lua/lua_sandbox.h"
#include "support/portable_math.h"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace kiln::tpt2::lua {
namespace {

/// Each wrapper here has the stock function as its upvalue.
int callStock(lua_State* lua) { return lua_tocfunction(lua, lua_upvalueindex(1))(lua); }

std::string_view textAt(lua_State* lua, int index) {
    size_t size = 0;
    const char* text = luaL_checklstring(lua, index, &size);
    return {text, size};
}

void chargeRange(lua_State* lua, lua_Integer from, lua_Integer to) {
    if (to > from) LuaSandbox::of(lua).charge(static_cast<uint64_t>(int64_t{to} - from));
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

/// Fengari's generator, whose product is a JavaScript number and so loses its low bits. Gives from 0 to under 1.
double nextRandom(lua_State* lua) {
    constexpr double range = 0x80000000;
    uint32_t& state = LuaSandbox::of(lua).randomState;
    const double next = std::fmod(1103515245.0 * static_cast<int32_t>(state) + 12345, range);
    state = static_cast<uint32_t>(next < 0 ? next + range : next);
    return state / range;
}

int seedRandom(lua_State* lua) {
    const double seed = luaL_checknumber(lua, 1);
    const auto bits =
        static_cast<uint32_t>(static_cast<int64_t>(std::isfinite(seed) ? std::fmod(seed, 0x100000000) : 0));
    LuaSandbox::of(lua).randomState = bits == 0 ? 1 : bits;
    nextRandom(lua);
    return 0;
}

int drawRandom(lua_State* lua) {
    const double fraction = nextRandom(lua);
    const int count = lua_gettop(lua);
    if (count == 0) {
        lua_pushnumber(lua, fraction);
        return 1;
    }
    if (count > 2) return luaL_error(lua, "wrong number of arguments");
    const int64_t least = count == 1 ? 1 : luaL_checkinteger(lua, 1);
    const int64_t most = luaL_checkinteger(lua, count);
    luaL_argcheck(lua, least <= most, 1, "interval is empty");
    luaL_argcheck(lua, most - least <= LUA_MAXINTEGER, 1, "interval too large");
    lua_pushinteger(
        lua, static_cast<lua_Integer>(least + static_cast<int64_t>(fraction * static_cast<double>(most - least + 1))));
    return 1;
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
    constexpr int64_t monthsInEra = 4800, daysInEra = 146097;
    const int64_t months = int64_t{field("year", 1970)} * 12 + field("month", 1) - 1;
    const int64_t inEra = (months % monthsInEra + monthsInEra) % monthsInEra;
    const std::chrono::sys_days first =
        std::chrono::year(static_cast<int>(inEra / 12)) / std::chrono::month(static_cast<unsigned>(inEra % 12 + 1)) / 1;
    const int64_t days =
        (months - inEra) / monthsInEra * daysInEra + first.time_since_epoch().count() + field("day", 1) - 1;
    const int64_t seconds = ((days * 24 + field("hour", 12)) * 60 + field("min", 0)) * 60 + field("sec", 0);
    luaL_argcheck(lua, seconds == static_cast<lua_Integer>(seconds), 1, "this time does not fit in 32 bits");
    lua_pushinteger(lua, static_cast<lua_Integer>(seconds));
    return 1;
}

struct Change {
    const char* library;
    const char* name;
    /// A null wrapper removes the function.
    lua_CFunction wrapper;
};

constexpr Change changes[] = {
    {"_G", "dofile", nullptr},
    {"_G", "loadfile", nullptr},
    {"_G", "collectgarbage", nullptr},
    {"_G", "tostring", toText},
    {"_G", "print", print},
    {"_G", "load", loadText},
    {"_G", "setmetatable", setMetatable},
    {"string", "rep", repeat},
    {"string", "format", format},
    {"table", "move", move},
    {"table", "insert", shift<3>},
    {"table", "remove", shift<2>},
    {"table", "concat", concatenate},
    {"math", "random", drawRandom},
    {"math", "randomseed", seedRandom},
    {"math", "sin", onNumber<portable::sin>},
    {"math", "cos", onNumber<portable::cos>},
    {"math", "tan", onNumber<portable::tan>},
    {"math", "asin", onNumber<portable::asin>},
    {"math", "acos", onNumber<portable::acos>},
    {"math", "exp", onNumber<portable::exp>},
    {"math", "atan", arcTangent},
    {"math", "log", logarithm},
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
    if (lua_iscfunction(lua, index) != 0)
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
}

} // namespace kiln::tpt2::lua

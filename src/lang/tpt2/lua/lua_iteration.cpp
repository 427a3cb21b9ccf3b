#include "lang/tpt2/lua/lua_sandbox.h"

#include <algorithm>
#include <lua.hpp>
#include <tuple>

// Stock Lua walks a table in the order of hashes that it seeds anew on each run.
namespace kiln::tpt2 {
namespace {

/// Numbers come first, then strings, booleans, and objects in order of creation.
struct Key {
    int rank;
    double number;
    lua_Integer exact;
    std::string_view text;
    lua_Integer slot;

    bool operator<(const Key& other) const {
        return std::tie(rank, number, exact, text) < std::tie(other.rank, other.number, other.exact, other.text);
    }
};

Key keyAt(lua_State* lua, int index) {
    size_t size = 0;
    switch (lua_type(lua, index)) {
    case LUA_TNUMBER: return {0, lua_tonumber(lua, index), lua_tointeger(lua, index), {}, 0};
    case LUA_TSTRING: {
        const char* text = lua_tolstring(lua, index, &size);
        return {1, 0, 0, {text, size}, 0};
    }
    case LUA_TBOOLEAN: return {2, 0, lua_toboolean(lua, index), {}, 0};
    default: return {3, 0, static_cast<lua_Integer>(LuaSandbox::serialOf(lua, index)), {}, 0};
    }
}

int next(lua_State* lua) {
    luaL_checktype(lua, 1, LUA_TTABLE);
    lua_settop(lua, 2);
    constexpr int least = 3;
    lua_pushnil(lua);
    for (lua_pushnil(lua); lua_next(lua, 1) != 0;) {
        lua_pop(lua, 1);
        LuaSandbox::of(lua).charge(8);
        const Key key = keyAt(lua, -1);
        if ((lua_isnil(lua, 2) || keyAt(lua, 2) < key) && (lua_isnil(lua, least) || key < keyAt(lua, least)))
            lua_copy(lua, -1, least);
    }
    if (lua_isnil(lua, least)) return 1;
    lua_pushvalue(lua, least);
    lua_rawget(lua, 1);
    return 2;
}

/// Its upvalues are the table, its keys, their order, and the number of those done.
int advance(lua_State* lua) {
    const auto* order = static_cast<const Key*>(lua_touserdata(lua, lua_upvalueindex(3)));
    const auto count = static_cast<lua_Integer>(lua_rawlen(lua, lua_upvalueindex(3)) / sizeof(Key));
    for (lua_Integer done = lua_tointeger(lua, lua_upvalueindex(4)); done < count; lua_pop(lua, 2)) {
        lua_rawgeti(lua, lua_upvalueindex(2), order[done++].slot);
        lua_pushinteger(lua, done);
        lua_replace(lua, lua_upvalueindex(4));
        lua_pushvalue(lua, -1);
        if (lua_rawget(lua, lua_upvalueindex(1)) != LUA_TNIL) return 2;
    }
    return 0;
}

int pairs(lua_State* lua) {
    luaL_checkany(lua, 1);
    if (luaL_getmetafield(lua, 1, "__pairs") != LUA_TNIL) {
        lua_pushvalue(lua, 1);
        lua_call(lua, 1, 3);
        return 3;
    }
    luaL_checktype(lua, 1, LUA_TTABLE);
    lua_settop(lua, 1);
    lua_pushvalue(lua, 1);
    lua_newtable(lua);
    const int keys = lua_gettop(lua);
    lua_Integer count = 0;
    for (lua_pushnil(lua); lua_next(lua, 1) != 0; lua_rawseti(lua, keys, ++count)) {
        LuaSandbox::of(lua).charge(32);
        lua_copy(lua, -2, -1);
    }
    auto* order = static_cast<Key*>(lua_newuserdatauv(lua, static_cast<size_t>(count) * sizeof(Key), 0));
    for (lua_Integer slot = 1; slot <= count; ++slot) {
        lua_rawgeti(lua, keys, slot);
        order[slot - 1] = keyAt(lua, -1);
        order[slot - 1].slot = slot;
        lua_pop(lua, 1);
    }
    std::sort(order, order + count);
    lua_pushinteger(lua, 0);
    lua_pushcclosure(lua, advance, 4);
    lua_insert(lua, 1);
    lua_pushnil(lua);
    return 3;
}

} // namespace

void openOrderedIteration(lua_State* lua) {
    lua_register(lua, "next", next);
    lua_register(lua, "pairs", pairs);
}

} // namespace kiln::tpt2

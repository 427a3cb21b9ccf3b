#pragma once

// Lua 5.3 as Fengari has it: with 32-bit integers, and JavaScript's way of printing a float.
// It lives in a namespace, so that a program can link kiln beside a Lua of its own.

#include <climits>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <cstdio>

// NOLINTBEGIN(readability-identifier-naming)
#define LUA_INT_TYPE LUA_INT_INT
#define LUA_FLOAT_TYPE LUA_FLOAT_DOUBLE
// The sandbox leaves Lua by a jump, so Lua must not throw either.
#define LUA_USE_LONGJMP
#ifdef __linux__
#define LUA_USE_POSIX
#endif
#include <luaconf.h>
#undef LUA_API
#define LUA_API extern
#undef lua_number2str
#define lua_number2str(buffer, size, number) printFloat(buffer, size, number)
// NOLINTEND(readability-identifier-naming)

namespace kiln::tpt2::lua {

#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>

// What Lua's own code calls in kiln.
int printFloat(char* buffer, size_t size, double number);
void countSteps(lua_State* state, uint64_t steps);

} // namespace kiln::tpt2::lua

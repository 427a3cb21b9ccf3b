// Lua's own files as one unit, but for ltable.c, whose place ordered_table.cpp takes.

#include "lang/tpt2/lua/interpreter/lua_api.h"
#include "support/portable_math.h"

// Lua includes these too, which must not happen inside the namespace.
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#ifdef LUA_USE_POSIX
#include <sys/wait.h>
#include <unistd.h>
#endif

// A run must not depend on the machine, the clock or an address.
#define luai_numpow(state, base, exponent) portable::pow(base, exponent)
#define luai_makeseed() 0
#define l_randomizePivot() 0x9E3779B9U

#define LUA_CORE
#define LUA_LIB

namespace kiln::tpt2::lua {

#include <lgc.h>

void noteRemoval(Table* table);

// Each store into a table passes this barrier, so it is where a table learns that it has lost an entry.
#undef luaC_barrierback
#define luaC_barrierback(state, table, value)                                                                          \
    (ttisnil(value)                                                      ? noteRemoval(table)                          \
     : iscollectable(value) && isblack(table) && iswhite(gcvalue(value)) ? luaC_barrierback_(state, table)             \
                                                                         : void())

// clang-format off
#include <lapi.c>
#include <lcode.c>
#include <lctype.c>
#include <ldebug.c>
#include <ldo.c>
#include <ldump.c>
#include <lfunc.c>
#include <lgc.c>
#include <llex.c>
#include <lmem.c>
#include <lobject.c>
#include <lopcodes.c>
#include <lparser.c>
#include <lstate.c>
#include <lstring.c>
#include <ltm.c>
#include <lundump.c>
#include <lvm.c>
#include <lzio.c>

#include <lauxlib.c>
#include <lbaselib.c>
#include <lcorolib.c>
#include <lmathlib.c>
#include <loslib.c>
#include <counted_lstrlib.c>
#include <counted_ltablib.c>
#include <lutf8lib.c>
// clang-format on

} // namespace kiln::tpt2::lua

# tpt2's `{lua(...)}` must give what the web editor's Fengari gives, which no packaged Lua does. So Lua 5.3 is compiled
# from Debian's source, with the configuration and the tables in src/lang/tpt2/lua/interpreter.
set(KILN_LUA_SOURCE ${PROJECT_BINARY_DIR}/sources/lua5.3 CACHE PATH "Lua 5.3's source. If it is absent, Debian's is fetched")

if(NOT EXISTS ${KILN_LUA_SOURCE}/src/lvm.c)
    cmake_path(GET KILN_LUA_SOURCE PARENT_PATH folder)
    execute_process(COMMAND ${PROJECT_SOURCE_DIR}/tools/fetch-sources ${folder} lua5.3)
endif()
if(NOT EXISTS ${KILN_LUA_SOURCE}/src/lvm.c)
    message(FATAL_ERROR "Lua's source could not be fetched. Unpack Lua 5.3.6, and name its folder with -DKILN_LUA_SOURCE.")
endif()

# Copies one of Lua's files with a call of kiln's step counter in each loop that its own hook cannot see. The arguments
# are pairs: a text, and the call that goes before it.
function(kiln_count_lua_steps name)
    file(READ ${KILN_LUA_SOURCE}/src/${name} text)
    while(ARGN)
        list(POP_FRONT ARGN anchor call)
        string(FIND "${text}" "${anchor}" found)
        if(found EQUAL -1)
            message(FATAL_ERROR "${name} has no '${anchor}', so this is not the Lua that kiln expects.")
        endif()
        string(REPLACE "${anchor}" "${call}; ${anchor}" text "${text}")
    endwhile()
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/lua/counted_${name} CONTENT "@text@" @ONLY)
endfunction()

kiln_count_lua_steps(lstrlib.c
    "if (ms->matchdepth-- == 0)" "countSteps(ms->L, 1)"
    "if (s >= ms->src_end)" "countSteps(ms->L, 1 + (ep - p) / 4)"
    "if (*s == e) {" "countSteps(ms->L, 1)"
    "len = ms->capture[l].len" "countSteps(ms->L, ms->capture[l].len / 32)"
    "previous = (s == ms->src_init)" "countSteps(ms->L, (ep - p) / 4)"
    "const char *s2 = lmemfind(" "countSteps(L, uint64_t{ls} * (lp / 256) / 4)")
kiln_count_lua_steps(ltablib.c "if (lua_isnil(L, 2))" "countSteps(L, 2)")
# Debian's patch puts this into the search path for modules, which kiln never loads.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/lua/lua5.3-deb-multiarch.h CONTENT "#define DEB_HOST_MULTIARCH \"\"\n")
list(APPEND KILN_INCLUDES ${KILN_LUA_SOURCE}/src ${PROJECT_BINARY_DIR}/lua)

# Lua's own headers define macros such as `cast`, which must not reach the rest of tpt2's unit.
set(interpreter ${PROJECT_SOURCE_DIR}/src/lang/tpt2/lua/interpreter)
set_source_files_properties(${interpreter}/lua_sources.cpp ${interpreter}/ordered_table.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
set_source_files_properties(${interpreter}/lua_sources.cpp PROPERTIES COMPILE_OPTIONS "-w;-fno-sanitize=undefined,float-cast-overflow")

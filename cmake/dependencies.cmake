# Sets KILN_LIBRARIES and KILN_INCLUDES. tools/packages.txt names the Debian packages.
if(KILN_STATIC)
    set(CMAKE_FIND_LIBRARY_SUFFIXES ${CMAKE_STATIC_LIBRARY_SUFFIX})
endif()

find_package(Threads REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_path(KILN_FMT_INCLUDE fmt/core.h REQUIRED)

find_path(KILN_AGG_INCLUDE agg_basics.h PATH_SUFFIXES agg2 REQUIRED)
find_path(KILN_STB_INCLUDE stb/stb_image.h REQUIRED)
find_path(KILN_LUA_INCLUDE lua.hpp PATH_SUFFIXES lua5.4 lua54 REQUIRED)
find_library(KILN_LUA NAMES lua5.4 lua54 REQUIRED)
find_library(KILN_DEFLATE deflate REQUIRED)
find_library(KILN_PCRE2 pcre2-8 REQUIRED)

set(KILN_INCLUDES ${KILN_FMT_INCLUDE} ${KILN_LUA_INCLUDE} ${KILN_AGG_INCLUDE} ${KILN_STB_INCLUDE})
set(KILN_LIBRARIES nlohmann_json::nlohmann_json  ${KILN_LUA} ${KILN_DEFLATE} ${KILN_PCRE2})

cmake_minimum_required(VERSION 3.25)
project(kiln VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "One toolchain for rdef, mnu, tpt2, mecl and mtl")

option(KILN_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(KILN_STATIC "Link the program statically, for a quick start" ON)
option(KILN_UNITY "Compile each folder as one unit" ON)
option(KILN_WERROR "Make warnings errors" OFF)
option(KILN_INSTALL "Make the rules that install and package kiln" ${PROJECT_IS_TOP_LEVEL})
option(KILN_LINKS "Also install links under the original compilers' names" OFF)

set(KILN_SOURCES "" CACHE PATH "For a cross build: the folder that tools/fetch-sources fills")

if(EMSCRIPTEN)
    # With -Os, Emscripten would not inline even the smallest function, such as a string's size().
    add_compile_options(-finline-functions)
endif()

include(cmake/dependencies.cmake)
include(cmake/lua.cmake)
include(cmake/nanosvg.cmake)

function(kiln_configure target)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
    target_include_directories(${target} SYSTEM PRIVATE ${KILN_INCLUDES})
    target_compile_definitions(${target} PRIVATE KILN_VERSION="${PROJECT_VERSION}")
    set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
    # Contraction would make folded constants differ between processors.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
        -ffunction-sections -fdata-sections $<$<BOOL:${KILN_WERROR}>:-Werror>)
    # GCC 12 misjudges std::string concatenation and std::optional.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>)
endfunction()

# Compiles each folder of src/, each language, and mtl's engine and tools as one unit: the standard headers are read once, and calls
# between its files can be inlined. File by file, those headers are precompiled instead.
function(kiln_unite_folders target)
    if(NOT KILN_UNITY)
        target_precompile_headers(${target} PRIVATE <algorithm> <array> <cmath> <deque> <functional> <map> <memory>
            <optional> <set> <span> <string> <unordered_map> <vector>)
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${KILN_UNITY} UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS ARGN)
        cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR}/src OUTPUT_VARIABLE path)
        string(REGEX MATCH "^lang/mtl/(engine|tools)|^lang/[a-z0-9]+/|^[^/]+" group ${path})
        string(MAKE_C_IDENTIFIER ${group} group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(REMOVE_ITEM library_sources ${program_sources})
add_library(kiln ${library_sources})
add_library(kiln::kiln ALIAS kiln)
kiln_configure(kiln)
target_compile_features(kiln PUBLIC cxx_std_20)
target_include_directories(kiln PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(kiln PRIVATE ${KILN_LIBRARIES})
kiln_unite_folders(kiln ${library_sources})
include(cmake/diagnostic-codes.cmake)
kiln_list_diagnostic_codes(kiln)
include(cmake/embed.cmake)
kiln_embed_text(kiln ${PROJECT_SOURCE_DIR}/src/lang/mtl/engine/load/common.mtl)
kiln_embed_font(kiln LATIN_FONT shnm6x12a.pcf.gz)
kiln_embed_font(kiln JAPANESE_FONT shnmk12.pcf.gz)

if(EMSCRIPTEN)
    # The page's light module has its own of these, so each must be an object that the linker can leave out.
    set_source_files_properties(src/api/language_list.cpp src/api/tools/combos.cpp src/api/tools/convert.cpp
        src/api/tools/dodge.cpp src/api/tools/moves.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    add_subdirectory(web/native)
    return()
endif()

find_package(Threads REQUIRED)
add_executable(kiln-program ${program_sources})
add_executable(kiln::program ALIAS kiln-program)
kiln_configure(kiln-program)
set_target_properties(kiln-program PROPERTIES OUTPUT_NAME kiln)
target_link_libraries(kiln-program PRIVATE kiln Threads::Threads)
# Windows' console edits lines by itself.
if(NOT WIN32)
    target_link_libraries(kiln-program PRIVATE edit "$<$<BOOL:${KILN_STATIC}>:tinfo;bsd>")
endif()
kiln_unite_folders(kiln-program ${program_sources})
include(cmake/notices.cmake)
kiln_embed_notices(kiln-program)
target_link_options(kiln-program PRIVATE -Wl,--gc-sections $<$<BOOL:${KILN_STATIC}>:-static>)
# The nesting limits assume the 8 MB of stack that Linux gives. Threads inherit this size.
target_link_options(kiln-program PRIVATE $<$<PLATFORM_ID:Windows>:-Wl,--stack,8388608>)

foreach(helper measure empty)
    add_executable(kiln-${helper} EXCLUDE_FROM_ALL bench/${helper}.cpp)
    target_link_options(kiln-${helper} PRIVATE -static)
endforeach()

add_executable(kiln-snapshots EXCLUDE_FROM_ALL bench/snapshots.cpp)
kiln_configure(kiln-snapshots)
target_link_libraries(kiln-snapshots PRIVATE kiln)

include(cmake/kiln-compile.cmake)
if(KILN_INSTALL AND NOT KILN_SOURCES)
    include(cmake/install.cmake)
endif()

if(KILN_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

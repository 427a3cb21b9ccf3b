# Debian 12 has no package of NanoSVG, but its source of SDL_image holds the one header.
cmake_path(GET KILN_LUA_SOURCE PARENT_PATH folder)
set(KILN_NANOSVG_SOURCE ${folder}/libsdl2-image CACHE PATH "A folder with nanosvg.h. If it is absent, Debian's is fetched")

if(NOT EXISTS ${KILN_NANOSVG_SOURCE}/nanosvg.h)
    execute_process(COMMAND ${PROJECT_SOURCE_DIR}/tools/fetch-sources ${folder} libsdl2-image)
endif()
if(NOT EXISTS ${KILN_NANOSVG_SOURCE}/nanosvg.h)
    message(FATAL_ERROR "NanoSVG could not be fetched. Unpack SDL_image 2.6, and name its folder with -DKILN_NANOSVG_SOURCE.")
endif()
list(APPEND KILN_INCLUDES ${KILN_NANOSVG_SOURCE})

# The macros that give it portable mathematics must not reach the rest of rdef's unit.
set_source_files_properties(${PROJECT_SOURCE_DIR}/src/lang/rdef/icon/svg/nanosvg_bridge.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "-fno-sanitize=undefined,float-cast-overflow")

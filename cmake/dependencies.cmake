# Sets KILN_LIBRARIES and KILN_INCLUDES. tools/packages.txt names the Debian packages.
if(KILN_SOURCES)
    include(${CMAKE_CURRENT_LIST_DIR}/dependencies-from-source.cmake)
    return()
endif()

find_package(nlohmann_json 3.10 REQUIRED)
get_target_property(KILN_JSON_INCLUDE nlohmann_json::nlohmann_json INTERFACE_INCLUDE_DIRECTORIES)
find_path(KILN_FMT_INCLUDE fmt/core.h REQUIRED)
find_path(KILN_AGG_INCLUDE agg_basics.h PATH_SUFFIXES agg2 REQUIRED)
find_path(KILN_STB_INCLUDE stb/stb_image.h REQUIRED)
find_path(KILN_TOML_INCLUDE toml++/toml.h REQUIRED)
find_path(KILN_DTL_INCLUDE dtl/dtl.hpp REQUIRED)
find_path(KILN_RAPIDXML_INCLUDE rapidxml/rapidxml.hpp REQUIRED)
set(KILN_INCLUDES ${KILN_JSON_INCLUDE} ${KILN_FMT_INCLUDE} ${KILN_AGG_INCLUDE} ${KILN_STB_INCLUDE} ${KILN_TOML_INCLUDE}
    ${KILN_DTL_INCLUDE} ${KILN_RAPIDXML_INCLUDE})

include(${CMAKE_CURRENT_LIST_DIR}/kiln-libraries.cmake)
set(KILN_LIBRARIES kiln::libraries)

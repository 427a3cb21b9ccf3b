# Sets KILN_LIBRARIES and KILN_FMT_INCLUDE. tools/packages.txt names the Debian packages.
if(KILN_STATIC)
    set(CMAKE_FIND_LIBRARY_SUFFIXES ${CMAKE_STATIC_LIBRARY_SUFFIX})
endif()

find_package(Threads REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_path(KILN_FMT_INCLUDE fmt/core.h REQUIRED)

set(KILN_LIBRARIES nlohmann_json::nlohmann_json)

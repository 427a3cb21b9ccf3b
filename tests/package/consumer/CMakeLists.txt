# A project that uses kiln: from its installed package, or with KILN_GIT from a git URL.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(KILN_GIT)
    include(FetchContent)
    FetchContent_Declare(kiln GIT_REPOSITORY ${KILN_GIT} GIT_TAG ${KILN_TAG})
    FetchContent_MakeAvailable(kiln)
else()
    find_package(kiln 0.1 REQUIRED)
endif()

kiln_compile(assets OUTPUT_DIRECTORY assets SOURCES examples/rdef/Kiln.rdef examples/mnu/options.mnu
    examples/tpt2/miner examples/mecl/stage.mecl examples/mtl/potter/potter.def)

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE kiln::kiln)
kiln_add_resources(consumer SOURCES examples/rdef/Kiln.rdef)

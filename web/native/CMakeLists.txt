# A WebAssembly module with its loader, NAME.js. `thread` is `worker` or `web`.
function(kiln_add_module target name thread)
    add_executable(${target} ${ARGN})
    kiln_configure(${target})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
    target_link_options(${target} PRIVATE --no-entry -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=${thread} -sFILESYSTEM=0
        -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0 -sEXPORTED_FUNCTIONS=_malloc,_free)
endfunction()

add_library(kiln-bridge OBJECT bridge.cpp playback.cpp)
kiln_configure(kiln-bridge)
target_link_libraries(kiln-bridge PUBLIC kiln)

# The two games' compilers and engines are most of the code, so the other languages have a module without them.
kiln_add_module(kiln-light light worker light.cpp)
kiln_add_module(kiln-full full worker)
foreach(module kiln-light kiln-full)
    target_link_libraries(${module} PRIVATE kiln-bridge)
    target_link_options(${module} PRIVATE -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=32MB -sTOTAL_STACK=8MB
        --js-library=${CMAKE_CURRENT_SOURCE_DIR}/imports.js)
endforeach()

kiln_add_module(kiln-detector detector web detector.cpp)
target_link_libraries(kiln-detector PRIVATE kiln)
target_link_options(kiln-detector PRIVATE -sINITIAL_MEMORY=1MB -sTOTAL_STACK=64KB)

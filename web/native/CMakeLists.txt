# A WebAssembly module with its loader, NAME.js. `thread` is `worker` or `web`.
function(kiln_add_module target name thread)
    add_executable(${target} ${ARGN})
    kiln_configure(${target})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
    target_link_options(${target} PRIVATE --no-entry -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=${thread} -sFILESYSTEM=0
        -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0 -sEXPORTED_FUNCTIONS=_malloc,_free)
endfunction()

kiln_add_module(kiln-web kiln worker bridge.cpp playback.cpp)
target_link_libraries(kiln-web PRIVATE kiln)
target_link_options(kiln-web PRIVATE -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=32MB -sTOTAL_STACK=8MB)

kiln_add_module(kiln-detector detector web detector.cpp)
target_link_libraries(kiln-detector PRIVATE kiln)
target_link_options(kiln-detector PRIVATE -sINITIAL_MEMORY=1MB -sTOTAL_STACK=64KB)

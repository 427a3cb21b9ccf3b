add_executable(kiln-web bridge.cpp playback.cpp)
kiln_configure(kiln-web)
set_target_properties(kiln-web PROPERTIES OUTPUT_NAME kiln)
target_link_libraries(kiln-web PRIVATE kiln)
target_link_options(kiln-web PRIVATE --no-entry -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=worker -sFILESYSTEM=0
    -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=32MB -sTOTAL_STACK=8MB -sDYNAMIC_EXECUTION=0
    -sEXPORTED_FUNCTIONS=_malloc,_free)

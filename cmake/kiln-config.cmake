include(${CMAKE_CURRENT_LIST_DIR}/kiln-libraries.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/kiln-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/kiln-compile.cmake)

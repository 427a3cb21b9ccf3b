find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB property_sources CONFIGURE_DEPENDS properties/*.cpp)
add_executable(kiln-properties ${property_sources})
kiln_configure(kiln-properties)
target_link_libraries(kiln-properties PRIVATE kiln GTest::gtest_main)
target_compile_definitions(kiln-properties PRIVATE KILN_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
include(GoogleTest)
gtest_discover_tests(kiln-properties DISCOVERY_MODE PRE_TEST)

file(GLOB_RECURSE transcripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.test)
foreach(transcript IN LISTS transcripts)
    add_test(NAME ${transcript} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/transcript.py
        $<TARGET_FILE:kiln-program> ${CMAKE_CURRENT_SOURCE_DIR}/${transcript})
endforeach()

add_test(NAME generated-docs COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/tools/generate_docs.py --check)

add_test(NAME docs COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/docs.py $<TARGET_FILE:kiln-program>)

add_test(NAME diagnostic-codes COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/diagnostic_codes.py)

add_test(NAME language-server COMMAND Python3::Interpreter -B -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR}/lsp)
add_test(NAME match-engine COMMAND Python3::Interpreter -B -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR}/mtl/engine)
set_tests_properties(language-server match-engine PROPERTIES ENVIRONMENT KILN=$<TARGET_FILE:kiln-program>)

if(CMAKE_CXX_FLAGS_DEBUG MATCHES "fuzzer-no-link")
    add_executable(kiln-fuzz fuzz/targets.cpp)
    target_link_options(kiln-fuzz PRIVATE -fsanitize=fuzzer)
else()
    # It is still listed in the compile commands, for clang-tidy.
    add_library(kiln-fuzz OBJECT EXCLUDE_FROM_ALL fuzz/targets.cpp)
endif()
kiln_configure(kiln-fuzz)
target_link_libraries(kiln-fuzz PRIVATE kiln)
target_compile_definitions(kiln-fuzz PRIVATE KILN_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")

# For cross builds: compiles the libraries that tools/fetch-sources has put into KILN_SOURCES.
enable_language(C)

file(GLOB deflate ${KILN_SOURCES}/libdeflate/lib/*.c ${KILN_SOURCES}/libdeflate/lib/*/cpu_features.c)

set(generated ${PROJECT_BINARY_DIR}/generated)
configure_file(${KILN_SOURCES}/pcre2/src/config.h.generic ${generated}/config.h COPYONLY)
configure_file(${KILN_SOURCES}/pcre2/src/pcre2.h.generic ${generated}/pcre2.h COPYONLY)
configure_file(${KILN_SOURCES}/pcre2/src/pcre2_chartables.c.dist ${generated}/pcre2_chartables.c COPYONLY)
file(GLOB pcre2 ${KILN_SOURCES}/pcre2/src/pcre2_*.c)
list(FILTER pcre2 EXCLUDE REGEX "_(dftables|fuzzsupport|jit_match|jit_misc|jit_test|printint|ucptables)\\.c$")
set_source_files_properties(${pcre2} ${generated}/pcre2_chartables.c PROPERTIES
    COMPILE_DEFINITIONS "HAVE_CONFIG_H;HAVE_MEMMOVE;PCRE2_CODE_UNIT_WIDTH=8;SUPPORT_UNICODE;$<$<BOOL:${WIN32}>:SUPPORT_JIT>")

file(GLOB uchardet ${KILN_SOURCES}/uchardet/src/*.cpp ${KILN_SOURCES}/uchardet/src/LangModels/*.cpp)

set(KILN_INCLUDES ${KILN_SOURCES}/include ${KILN_SOURCES}/include/agg2 ${KILN_SOURCES}/libdeflate ${generated})
add_library(kiln-libraries STATIC ${deflate} ${pcre2} ${generated}/pcre2_chartables.c ${uchardet})
target_include_directories(kiln-libraries PRIVATE ${KILN_INCLUDES} ${KILN_SOURCES}/pcre2/src)
target_compile_definitions(kiln-libraries PUBLIC PCRE2_STATIC)
target_compile_options(kiln-libraries PRIVATE -w)
set(KILN_LIBRARIES kiln-libraries)

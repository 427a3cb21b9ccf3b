# Makes a source file's text available to the target as a string literal: #include <NAME.inc>
function(kiln_embed_text target path)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    cmake_path(GET path FILENAME name)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/embedded/${name}.inc CONTENT "R\"text(@text@)text\"\n" @ONLY)
    target_include_directories(${target} SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/embedded)
endfunction()

# Converts one of the Shinonome font's files to rows of a C++ table, `{code, {row, row, ...}},` in the order of their
# codes: #include <NAME.inc>
function(kiln_embed_font target name file)
    find_program(KILN_PCF2BDF pcf2bdf NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    find_file(KILN_${name} ${file} PATHS /usr/share/fonts/X11/misc /usr/share/fonts/misc
        NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    execute_process(COMMAND ${KILN_PCF2BDF} ${KILN_${name}} OUTPUT_VARIABLE font COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX MATCHALL "ENCODING [0-9]+\n|BITMAP\n[0-9A-F\n]+\nEND" parts "${font}")
    list(JOIN parts "" rows)
    string(REGEX REPLACE "ENCODING ([0-9]+)\nBITMAP" "{\\1,{" rows "${rows}")
    string(REPLACE "\nEND" "}},;" rows "${rows}")
    string(REGEX REPLACE "\n([0-9A-F]+)" "0x\\1," rows "${rows}")
    list(JOIN rows "\n" rows)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/embedded/${name}.inc CONTENT "@rows@" @ONLY)
    target_include_directories(${target} SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/embedded)
endfunction()

# Defines kiln::libraries, which the static kiln library needs when it is linked. Installed with the package.
if(TARGET kiln::libraries)
    return()
endif()

block()
    if(KILN_STATIC)
        set(CMAKE_FIND_LIBRARY_SUFFIXES ${CMAKE_STATIC_LIBRARY_SUFFIX})
    endif()
    find_library(KILN_DEFLATE deflate)
    find_library(KILN_PCRE2 pcre2-8)
    find_library(KILN_UCHARDET uchardet)
endblock()

add_library(kiln::libraries INTERFACE IMPORTED GLOBAL)
# A project that only runs the compiler needs none of them, so one that is missing is left for the linker to name.
block()
    foreach(pair IN ITEMS "KILN_DEFLATE;deflate" "KILN_PCRE2;pcre2-8" "KILN_UCHARDET;uchardet")
        list(POP_FRONT pair variable name)
        target_link_libraries(kiln::libraries INTERFACE "$<IF:$<BOOL:${${variable}}>,${${variable}},${name}>")
    endforeach()
endblock()

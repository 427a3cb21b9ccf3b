# kiln_compile(<target> SOURCES <path>... [OUTPUT_DIRECTORY <dir>] [INCLUDE_DIRECTORIES <dir>...] [OPTIONS <word>...])
#
# Adds a target that compiles each source when it, or anything that it includes, changes.
# Sets <target>_OUTPUTS to the results' paths.
function(kiln_compile target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" OUTPUT_DIRECTORY "SOURCES;INCLUDE_DIRECTORIES;OPTIONS")
    if(arg_UNPARSED_ARGUMENTS OR NOT arg_SOURCES)
        message(FATAL_ERROR "kiln_compile(${target}) takes SOURCES, OUTPUT_DIRECTORY, INCLUDE_DIRECTORIES and OPTIONS")
    endif()
    get_filename_component(folder "${arg_OUTPUT_DIRECTORY}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    foreach(include IN LISTS arg_INCLUDE_DIRECTORIES)
        get_filename_component(include "${include}" ABSOLUTE)
        list(APPEND arg_OPTIONS -I "${include}")
    endforeach()

    set(outputs)
    foreach(source IN LISTS arg_SOURCES)
        get_filename_component(source "${source}" ABSOLUTE)
        cmake_path(GET source STEM LAST_ONLY stem)
        cmake_path(GET source EXTENSION LAST_ONLY extension)
        string(TOLOWER "${extension}" extension)
        set(results .rdef=.rsrc .mnu=.mnu.h .tpt2=.txt .mecl=.ecl .tecl=.ecl .tmsg=.msg .tstd=.std .tanm=.anm
            .mtl=.cns ".def=.CNS/${stem}.def")
        if(IS_DIRECTORY "${source}")
            cmake_path(GET source FILENAME stem)
            set(extension .tpt2)
        endif()
        list(FILTER results INCLUDE REGEX "^\\${extension}=")
        if(NOT results)
            message(FATAL_ERROR "kiln_compile(${target}): '${source}' is not a source that kiln builds")
        endif()
        string(REGEX REPLACE "^[^=]*=" "" result "${results}")
        set(output "${folder}/${stem}${result}")
        set(depfile "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/${stem}${extension}.d")
        add_custom_command(OUTPUT "${output}"
            COMMAND kiln::program build "${source}" -o "${folder}/" --depfile "${depfile}" ${arg_OPTIONS}
            DEPENDS "${source}" kiln::program DEPFILE "${depfile}" VERBATIM)
        list(APPEND outputs "${output}")
    endforeach()
    add_custom_target(${target} ALL DEPENDS ${outputs})
    set(${target}_OUTPUTS "${outputs}" PARENT_SCOPE)
endfunction()

# kiln_add_resources(<program> SOURCES <script>... [INCLUDE_DIRECTORIES <dir>...] [OPTIONS <word>...])
#
# Compiles Haiku resource scripts, and attaches the results to a program or a shared library each time it is linked.
function(kiln_add_resources program)
    kiln_compile(${program}-resources OUTPUT_DIRECTORY ${program}-resources.dir ${ARGN})
    set(resources ${${program}-resources_OUTPUTS})
    add_dependencies(${program} ${program}-resources)
    set_property(TARGET ${program} APPEND PROPERTY LINK_DEPENDS ${resources})
    add_custom_command(TARGET ${program} POST_BUILD
        COMMAND kiln::program xres -o "$<TARGET_FILE:${program}>" ${resources} VERBATIM)
endfunction()

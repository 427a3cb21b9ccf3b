# The rules for `cmake --install` and CPack.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set_target_properties(kiln-program PROPERTIES EXPORT_NAME program)
install(TARGETS kiln kiln-program EXPORT kiln-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES README.md LICENSE ${PROJECT_BINARY_DIR}/notices/NOTICES.txt TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY editors/grammars editors/helix editors/neovim editors/visual-studio
    DESTINATION ${CMAKE_INSTALL_DOCDIR}/editors)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/kiln)
write_basic_package_version_file(kiln-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT kiln-targets NAMESPACE kiln:: DESTINATION ${package})
install(FILES cmake/kiln-config.cmake cmake/kiln-compile.cmake cmake/kiln-libraries.cmake
    ${PROJECT_BINARY_DIR}/kiln-config-version.cmake DESTINATION ${package})

if(NOT CMAKE_CROSSCOMPILING)
    install(CODE "file(REMOVE_RECURSE \"${PROJECT_BINARY_DIR}/share\")")
    install(CODE "execute_process(COMMAND \"$<TARGET_FILE:kiln-program>\" generate \"${PROJECT_BINARY_DIR}/share\"
        COMMAND_ERROR_IS_FATAL ANY)")
    install(DIRECTORY ${PROJECT_BINARY_DIR}/share/ TYPE DATA)
endif()

# `rc` is also a shell's name, so the links stay off the PATH unless they are asked for.
set(link_folders ${CMAKE_INSTALL_LIBEXECDIR}/kiln)
if(KILN_LINKS)
    list(APPEND link_folders ${CMAKE_INSTALL_BINDIR})
endif()
foreach(folder IN LISTS link_folders)
    set(program ${CMAKE_INSTALL_BINDIR}/kiln)
    cmake_path(RELATIVE_PATH program BASE_DIRECTORY ${folder})
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links/${folder})
    foreach(name rc xres mnu2h tpt2 muaecl2 thecl mtlcc)
        file(CREATE_LINK ${program} ${PROJECT_BINARY_DIR}/links/${folder}/${name} SYMBOLIC)
    endforeach()
    install(DIRECTORY ${PROJECT_BINARY_DIR}/links/${folder}/ DESTINATION ${folder} FILES_MATCHING REGEX "/[a-z0-9]+$")
endforeach()

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_FILE_NAME kiln-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT "kiln's developers")
set(CPACK_PACKAGE_DESCRIPTION "Compilers, decompilers, simulators, previews, a formatter and a language server.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libdeflate-dev, libpcre2-dev, libuchardet-dev")
include(CPack)

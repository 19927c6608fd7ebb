# `cmake --install`, and the package that find_package(nanozinc) reads.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Exports each library under the folder. nanozinc_<name> becomes nanozinc::<name>.
function(nanozinc_install_libraries folder)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target ${targets})
    get_target_property(type ${target} TYPE)
    if(NOT type MATCHES "_LIBRARY$")
      continue()
    endif()
    string(REGEX REPLACE "^nanozinc_" "" name ${target})
    string(REGEX REPLACE "^search$" "nanozinc" name ${name})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    install(TARGETS ${target} EXPORT nanozinc INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  endforeach()
  get_directory_property(folders DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(inner ${folders})
    nanozinc_install_libraries(${inner})
  endforeach()
endfunction()

nanozinc_install_libraries(${PROJECT_SOURCE_DIR})
install(TARGETS nanozinc_command)
install(DIRECTORY include/nanozinc TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/nanozinc)
set(NANOZINC_HAS_CBC OFF)
if(TARGET nanozinc_cbc)
  set(NANOZINC_HAS_CBC ON)
endif()
configure_package_config_file(cmake/nanozinc-config.cmake.in package/nanozinc-config.cmake
  INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(package/nanozinc-config-version.cmake
  COMPATIBILITY SameMajorVersion)
install(EXPORT nanozinc NAMESPACE nanozinc:: FILE nanozinc-targets.cmake
        DESTINATION ${package_folder})
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})
install(FILES cmake/FindCbc.cmake cmake/FindGecode.cmake DESTINATION ${package_folder})

# Install rules: the headers, the library, the tool, a CMake package and a pkg-config file.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
get_target_property(fxdct_type fxdct TYPE)

function(fxdct_install_cmake_package)
  set(folder ${CMAKE_INSTALL_LIBDIR}/cmake/fxdct)
  set(version_file ${PROJECT_BINARY_DIR}/fxdct-config-version.cmake)
  write_basic_package_version_file(${version_file} COMPATIBILITY SameMajorVersion)
  install(EXPORT fxdct NAMESPACE fxdct:: FILE fxdct-targets.cmake DESTINATION ${folder}
    COMPONENT development)
  install(FILES ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/fxdct-config.cmake ${version_file}
    DESTINATION ${folder} COMPONENT development)
endfunction()

# The paths start from the file's own place, so it holds for any --prefix and in an archive.
function(fxdct_install_pkg_config)
  set(folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${folder}
    OUTPUT_VARIABLE path_to_headers)
  set(definitions "")
  if(DEFINED FXDCT_SMALL_MEMORY)
    set(definitions " -DFXDCT_SMALL_MEMORY=$<BOOL:${FXDCT_SMALL_MEMORY}>")
  endif()
  if(fxdct_type STREQUAL "SHARED_LIBRARY")
    string(APPEND definitions " -DFXDCT_SHARED")
  endif()
  file(READ ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/fxdct.pc.in text)
  string(CONFIGURE "${text}" text @ONLY)
  file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/fxdct.pc CONTENT "${text}")
  install(FILES ${PROJECT_BINARY_DIR}/fxdct.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig
    COMPONENT development)
endfunction()

install(TARGETS fxdct EXPORT fxdct
  ARCHIVE COMPONENT development
  LIBRARY COMPONENT runtime NAMELINK_COMPONENT development
  RUNTIME COMPONENT runtime
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/fxdct TYPE INCLUDE COMPONENT development)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/fxdct
  COMPONENT development)
fxdct_install_cmake_package()
fxdct_install_pkg_config()

if(TARGET fxdct_cli)
  if(fxdct_type STREQUAL "SHARED_LIBRARY" AND NOT DEFINED CMAKE_INSTALL_RPATH)
    cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR}
      OUTPUT_VARIABLE path_to_library)
    set_target_properties(fxdct_cli PROPERTIES
      INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${path_to_library})
  endif()
  install(TARGETS fxdct_cli RUNTIME COMPONENT tool)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(${CMAKE_CURRENT_LIST_DIR}/packages.cmake)
endif()

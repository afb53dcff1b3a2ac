# CPack: a .deb for this machine where dpkg is found, and else an archive named after the target.
set(CPACK_PACKAGE_VENDOR "The fxdct authors")
set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
set(CPACK_PACKAGE_DESCRIPTION
  "A library with C and C++ headers, and the fxdct command-line tool.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_VERBATIM_VARIABLES ON)

# For example fxdct-1.1.0-cortex-m4 and fxdct-1.1.0-linux-aarch64.
string(TOLOWER "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" CPACK_SYSTEM_NAME)
string(REGEX REPLACE "^generic-" "" CPACK_SYSTEM_NAME ${CPACK_SYSTEM_NAME})

find_program(FXDCT_DPKG_SHLIBDEPS dpkg-shlibdeps)
mark_as_advanced(FXDCT_DPKG_SHLIBDEPS)
if(FXDCT_DPKG_SHLIBDEPS AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_CROSSCOMPILING)
  set(CPACK_GENERATOR DEB)
else()
  set(CPACK_GENERATOR TGZ)
endif()
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

set(CPACK_SOURCE_GENERATOR TGZ)
string(REGEX REPLACE "[][+.*?^$()|\\]" "\\\\\\0" source_pattern "${PROJECT_SOURCE_DIR}")
set(CPACK_SOURCE_IGNORE_FILES "^${source_pattern}/(build[^/]*|\\.git)(/|$)"
  "/(__pycache__|\\.mypy_cache)(/|$)")

include(CPack)

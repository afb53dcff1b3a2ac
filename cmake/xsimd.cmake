# Sets FXDCT_XSIMD_INCLUDE_DIRS. xsimd is header-only and private to the library's objects.
#
# It comes from a parent project's `xsimd` target, else from an installed package (xsimd_ROOT names
# one, CMAKE_DISABLE_FIND_PACKAGE_xsimd ignores all), else from a pinned release.

function(fxdct_find_installed_xsimd result)
  find_package(xsimd CONFIG QUIET)
  if(NOT xsimd_FOUND AND CMAKE_CROSSCOMPILING)
    # The headers suit every target, but the host keeps their package where a cross build skips it.
    file(GLOB host_folders /usr/lib/*/cmake/xsimd)
    find_package(xsimd CONFIG QUIET PATHS ${host_folders} /usr /usr/local NO_CMAKE_FIND_ROOT_PATH)
  endif()
  # Asking find_package for 8.1 would refuse every later major version.
  if(NOT xsimd_FOUND OR xsimd_VERSION VERSION_LESS 8.1)
    return()
  endif()
  get_target_property(folders xsimd INTERFACE_INCLUDE_DIRECTORIES)
  if(CMAKE_CROSSCOMPILING AND EXISTS "${folders}/xsimd/xsimd.hpp")
    # The folder may be /usr/include, whose other headers belong to the host. A link shows xsimd alone.
    set(alone ${PROJECT_BINARY_DIR}/xsimd-include)
    file(MAKE_DIRECTORY ${alone})
    file(CREATE_LINK ${folders}/xsimd ${alone}/xsimd RESULT failure SYMBOLIC)
    if(failure)
      file(COPY ${folders}/xsimd DESTINATION ${alone})
    endif()
    set(folders ${alone})
  endif()
  set(${result} ${folders} PARENT_SCOPE)
endfunction()

function(fxdct_fetch_xsimd result)
  message(STATUS "fxdct: xsimd 8.1 or later is not installed; fetching 14.3.0")
  include(FetchContent)
  # SOURCE_SUBDIR has no CMakeLists.txt, which keeps xsimd's targets and install rules out.
  FetchContent_Declare(fxdct_xsimd
    GIT_REPOSITORY https://github.com/xtensor-stack/xsimd.git
    GIT_TAG e88a72831858123924f7118f345dfe5d70d95991
    SOURCE_SUBDIR include)
  FetchContent_MakeAvailable(fxdct_xsimd)
  set(${result} ${fxdct_xsimd_SOURCE_DIR}/include PARENT_SCOPE)
endfunction()

set(FXDCT_XSIMD_INCLUDE_DIRS "")
if(TARGET xsimd AND NOT PROJECT_IS_TOP_LEVEL)
  get_target_property(FXDCT_XSIMD_INCLUDE_DIRS xsimd INTERFACE_INCLUDE_DIRECTORIES)
else()
  fxdct_find_installed_xsimd(FXDCT_XSIMD_INCLUDE_DIRS)
endif()
if(NOT FXDCT_XSIMD_INCLUDE_DIRS)
  fxdct_fetch_xsimd(FXDCT_XSIMD_INCLUDE_DIRS)
endif()

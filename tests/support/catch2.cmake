# Provides Catch2::Catch2, Catch2_VERSION_MAJOR and catch_discover_tests.

if(CMAKE_CROSSCOMPILING AND NOT Catch2_DIR AND NOT Catch2_ROOT)
  # Version 2 is a header that suits every target. An installed version 3 is built for the host.
  find_package(Catch2 2.13 QUIET)
else()
  find_package(Catch2 QUIET)
endif()

if(Catch2_FOUND)
  list(APPEND CMAKE_MODULE_PATH ${Catch2_DIR})
else()
  message(STATUS "fxdct: no Catch2 for this target is installed; fetching 3.7.1")
  include(FetchContent)
  FetchContent_Declare(Catch2
    GIT_REPOSITORY https://github.com/catchorg/Catch2.git
    GIT_TAG fa43b77429ba76c462b1898d6cd2f2d7a9416b14)
  FetchContent_MakeAvailable(Catch2)
  list(APPEND CMAKE_MODULE_PATH ${catch2_SOURCE_DIR}/extras)
  set(Catch2_VERSION_MAJOR 3)
endif()
include(Catch)

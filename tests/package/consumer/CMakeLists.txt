# A C project with one C++ folder. It fetches fxdct from FXDCT_URL, or else finds it installed.
cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(FXDCT_URL)
  include(FetchContent)
  FetchContent_Declare(fxdct GIT_REPOSITORY ${FXDCT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(fxdct)
else()
  find_package(fxdct 1.0 REQUIRED)
endif()

add_executable(c_encode encode.c)
target_link_libraries(c_encode PRIVATE fxdct::fxdct)

if(WITH_CXX)
  add_subdirectory(cpp)
endif()

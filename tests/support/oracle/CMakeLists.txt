# The oracle always runs on the build machine. A cross build therefore needs no libjpeg-turbo for its
# target, and is held to the very bytes that the native build is held to.
set(oracle ${PROJECT_BINARY_DIR}/fxdct-oracle)
set(FXDCT_ORACLE ${oracle} PARENT_SCOPE)

if(CMAKE_CROSSCOMPILING)
  find_program(FXDCT_HOST_CXX NAMES c++ g++ clang++ REQUIRED NO_CMAKE_FIND_ROOT_PATH)
  add_custom_command(OUTPUT ${oracle}
    COMMAND ${FXDCT_HOST_CXX} -std=c++17 ${CMAKE_CURRENT_SOURCE_DIR}/oracle.cpp -o ${oracle}
      -ljpeg -lpng
    DEPENDS oracle.cpp protocol.hpp VERBATIM)
  add_custom_target(fxdct_oracle DEPENDS ${oracle})
else()
  find_package(JPEG REQUIRED)
  find_package(PNG REQUIRED)
  add_executable(fxdct_oracle oracle.cpp)
  set_target_properties(fxdct_oracle PROPERTIES OUTPUT_NAME fxdct-oracle
    RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}>)
  target_compile_options(fxdct_oracle PRIVATE -O0 -fno-sanitize=all)
  target_link_options(fxdct_oracle PRIVATE -fno-sanitize=all)
  target_link_libraries(fxdct_oracle PRIVATE JPEG::JPEG PNG::PNG)
endif()

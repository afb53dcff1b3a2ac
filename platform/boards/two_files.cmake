# Makes the images link the two-file package in place of the archive. It is compiled as a user
# would: with the core's flags and an optimisation level, and nothing else.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(package ${PROJECT_BINARY_DIR}/package/fxdct/src)
set(object ${PROJECT_BINARY_DIR}/fxdct.o)

string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}}")
list(REMOVE_ITEM flags -ffunction-sections -fdata-sections)
set(compiler ${CMAKE_CXX_COMPILER})
if(FXDCT_BOARD_TWO_FILES STREQUAL "clang")
  # GCC compiles the rest of the image, and its enumerations are short.
  set(compiler clang++ --target=arm-none-eabi -fshort-enums)
endif()

set(folders include platform scripts src)
list(TRANSFORM folders REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0/*")
file(GLOB_RECURSE inputs CONFIGURE_DEPENDS ${folders})
list(FILTER inputs INCLUDE REGEX "\\.(cpp|h|hpp|in|py)$")
add_custom_command(OUTPUT ${object} ${package}/fxdct.h
  COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/scripts/package.py ${PROJECT_BINARY_DIR}
    ${PROJECT_BINARY_DIR}/package
  COMMAND ${CMAKE_CXX_COMPILER_LAUNCHER} ${compiler} ${flags} -Wall -Wextra
    $<$<BOOL:${FXDCT_WERROR}>:-Werror> -std=gnu++17 -c ${package}/fxdct.cpp -o ${object}
  DEPENDS ${inputs} COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(fxdct_two_files DEPENDS ${object})

add_library(fxdct_for_images INTERFACE)
add_dependencies(fxdct_for_images fxdct_two_files)
target_link_libraries(fxdct_for_images INTERFACE ${object})
# The images name the header as the archive's users do.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/include/fxdct/fxdct.h
  CONTENT "#include \"${package}/fxdct.h\"\n")
target_include_directories(fxdct_for_images INTERFACE ${PROJECT_BINARY_DIR}/include)

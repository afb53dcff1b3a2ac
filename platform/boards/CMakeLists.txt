# Start-up code for the QEMU boards, and the example firmware.
set(script ${CMAKE_CURRENT_SOURCE_DIR}/${FXDCT_BOARD}.ld)
if(NOT EXISTS ${script})
  message(FATAL_ERROR "FXDCT_BOARD is '${FXDCT_BOARD}', but there is no ${script}")
endif()

add_library(fxdct_board OBJECT semihosting.c startup.c)
fxdct_enable_warnings(fxdct_board)
target_include_directories(fxdct_board PUBLIC .)
# Loops stay loops, so that a measured image has memcpy and memset only if the library needs them.
target_compile_options(fxdct_board PRIVATE -ffreestanding)
option(FXDCT_BOARD_STRICT "Boot a Cortex-M with the FPU off and unaligned accesses trapped" OFF)
if(FXDCT_BOARD_STRICT)
  target_compile_definitions(fxdct_board PRIVATE BOARD_STRICT)
  target_compile_options(fxdct_board PUBLIC -mgeneral-regs-only)
endif()
target_link_options(fxdct_board INTERFACE -nostartfiles -L${CMAKE_CURRENT_SOURCE_DIR} -T${script})
set_target_properties(fxdct_board PROPERTIES
  INTERFACE_LINK_DEPENDS "${script};${CMAKE_CURRENT_SOURCE_DIR}/sections.ld")

set(FXDCT_BOARD_TWO_FILES "" CACHE STRING "gcc or clang, for images of the two-file package")
if(FXDCT_BOARD_TWO_FILES)
  include(two_files.cmake)
else()
  add_library(fxdct_for_images ALIAS fxdct)
endif()

# Adds NAME.elf, made of the given sources, the library and the start-up code. The C compiler links
# it, so a need for the C++ library is a link error.
function(fxdct_add_image name)
  add_executable(${name} ${ARGN})
  fxdct_enable_warnings(${name})
  target_compile_options(${name} PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions;-fno-rtti>")
  target_link_libraries(${name} PRIVATE fxdct_board fxdct_for_images)
  target_link_options(${name} PRIVATE -Wl,-Map=$<TARGET_FILE_DIR:${name}>/${name}.map)
  set_target_properties(${name} PROPERTIES SUFFIX .elf LINKER_LANGUAGE C C_STANDARD 99
    C_EXTENSIONS OFF)
endfunction()

include(${PROJECT_SOURCE_DIR}/examples/firmware/sources.cmake)
fxdct_add_image(example ${example_sources})

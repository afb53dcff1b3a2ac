# A firmware project that knows only C and uses none of fxdct's toolchain files.
cmake_minimum_required(VERSION 3.21)
project(own_firmware C)

set(core_flags -mcpu=cortex-m4 -mthumb -mfloat-abi=soft)
add_compile_options(${core_flags})
add_link_options(${core_flags} --specs=nano.specs -Wl,--gc-sections)

cmake_path(SET checkout NORMALIZE ${CMAKE_CURRENT_SOURCE_DIR}/../../..)
add_subdirectory(${checkout} fxdct)

set(boards ${checkout}/platform/boards)
include(${checkout}/examples/firmware/sources.cmake)
add_executable(firmware ${example_sources} ${boards}/semihosting.c ${boards}/startup.c)
target_include_directories(firmware PRIVATE ${boards})
target_link_options(firmware PRIVATE -nostartfiles -L${boards} -Tmps2-an386.ld)
target_link_libraries(firmware PRIVATE fxdct::fxdct)

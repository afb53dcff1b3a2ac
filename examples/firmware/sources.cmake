# Sets example_sources. One of them is generated, and holds logo.jpg as an array.
set(logo ${CMAKE_CURRENT_LIST_DIR}/logo.jpg)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${logo})
file(READ ${logo} logo_bytes HEX)
string(REGEX REPLACE "(..)" "0x\\1," logo_bytes ${logo_bytes})
file(CONFIGURE OUTPUT logo.c CONTENT [[
#include <stddef.h>
#include <stdint.h>
const uint8_t logo_jpeg[] = {@logo_bytes@};
const size_t logo_jpeg_size = sizeof logo_jpeg;
]])

set(example_sources ${CMAKE_CURRENT_LIST_DIR}/main.c ${CMAKE_CURRENT_LIST_DIR}/devices.c
  ${CMAKE_CURRENT_BINARY_DIR}/logo.c)

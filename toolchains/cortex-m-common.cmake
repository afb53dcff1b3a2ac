# What the Cortex-M toolchain files share. Each sets the core's name, flags and QEMU board first.
set(fxdct_triple arm-none-eabi)
string(PREPEND fxdct_core_flags "-mthumb ")
include(${CMAKE_CURRENT_LIST_DIR}/bare-metal-common.cmake)

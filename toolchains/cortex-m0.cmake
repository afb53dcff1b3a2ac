# Cortex-M0. The library also runs on the M0+ and the M3.
set(CMAKE_SYSTEM_PROCESSOR cortex-m0)
set(fxdct_core_flags "-mcpu=cortex-m0")
set(fxdct_core_board microbit)
include(${CMAKE_CURRENT_LIST_DIR}/cortex-m-common.cmake)

# Cortex-M55 with Helium, hard-float ABI.
set(CMAKE_SYSTEM_PROCESSOR cortex-m55)
set(fxdct_core_flags "-mcpu=cortex-m55 -mfloat-abi=hard")
set(fxdct_core_board mps3-an547)
include(${CMAKE_CURRENT_LIST_DIR}/cortex-m-common.cmake)

# Cortex-M7 with a double-precision FPU, hard-float ABI.
set(CMAKE_SYSTEM_PROCESSOR cortex-m7)
set(fxdct_core_flags "-mcpu=cortex-m7 -mfloat-abi=hard -mfpu=fpv5-d16")
set(fxdct_core_board mps2-an500)
include(${CMAKE_CURRENT_LIST_DIR}/cortex-m-common.cmake)

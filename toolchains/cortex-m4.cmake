# Cortex-M4 with a single-precision FPU, hard-float ABI.
set(CMAKE_SYSTEM_PROCESSOR cortex-m4)
set(fxdct_core_flags "-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16")
set(fxdct_core_board mps2-an386)
include(${CMAKE_CURRENT_LIST_DIR}/cortex-m-common.cmake)

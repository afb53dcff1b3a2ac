# Cortex-M33 with the DSP extension and a single-precision FPU, hard-float ABI.
set(CMAKE_SYSTEM_PROCESSOR cortex-m33)
set(fxdct_core_flags "-mcpu=cortex-m33 -mfloat-abi=hard -mfpu=fpv5-sp-d16")
set(fxdct_core_board mps2-an505)
include(${CMAKE_CURRENT_LIST_DIR}/cortex-m-common.cmake)

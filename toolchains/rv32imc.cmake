# RV32IMC, as in the ESP32-C3, with Debian's or Ubuntu's gcc-riscv64-unknown-elf and picolibc.
set(CMAKE_SYSTEM_PROCESSOR rv32imc)
set(fxdct_triple riscv64-unknown-elf)
set(fxdct_core_flags "-march=rv32imc -mabi=ilp32 --specs=picolibc.specs")
set(fxdct_core_board virt)
include(${CMAKE_CURRENT_LIST_DIR}/bare-metal-common.cmake)

# What the ARM Linux toolchain files share. They set fxdct_triple and CMAKE_SYSTEM_PROCESSOR.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_C_COMPILER ${fxdct_triple}-gcc)
set(CMAKE_CXX_COMPILER ${fxdct_triple}-g++)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-${CMAKE_SYSTEM_PROCESSOR} -L /usr/${fxdct_triple})

# What the bare-metal toolchain files share. Each first sets the compiler's triple, and the core's
# name, flags and QEMU board.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER ${fxdct_triple}-gcc)
set(CMAKE_CXX_COMPILER ${fxdct_triple}-g++)

# Linking a program takes start-up code and a linker script, which CMake's checks don't have.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

foreach(language C CXX ASM)
  set(CMAKE_${language}_FLAGS_INIT "${fxdct_core_flags} -ffunction-sections -fdata-sections")
  # CMake's default of -O3 costs flash. The library is tuned and measured at -O2.
  set(CMAKE_${language}_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of Release builds")
endforeach()
set(CMAKE_EXE_LINKER_FLAGS_INIT "-Wl,--gc-sections")

set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)

set(FXDCT_BOARD ${fxdct_core_board} CACHE STRING "The QEMU board of fxdct's own images, or empty")

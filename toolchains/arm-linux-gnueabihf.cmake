# ARMv7 Linux with NEON, with Debian's or Ubuntu's g++-arm-linux-gnueabihf.
set(CMAKE_SYSTEM_PROCESSOR arm)
set(fxdct_triple arm-linux-gnueabihf)
set(CMAKE_C_FLAGS_INIT "-mfpu=neon")
# -Wpsabi remarks on an ABI change in GCC 7.1 at most uses of std::vector.
set(CMAKE_CXX_FLAGS_INIT "-mfpu=neon -Wno-psabi")
include(${CMAKE_CURRENT_LIST_DIR}/arm-linux-common.cmake)

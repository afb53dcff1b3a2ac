# 64-bit ARM Linux, with Debian's or Ubuntu's g++-aarch64-linux-gnu.
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(fxdct_triple aarch64-linux-gnu)
include(${CMAKE_CURRENT_LIST_DIR}/arm-linux-common.cmake)

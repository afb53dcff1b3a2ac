# Defines fxdct::fxdct for find_package. xsimd is compiled in, so there is nothing else to find.
include("${CMAKE_CURRENT_LIST_DIR}/fxdct-targets.cmake")

# Sets FXDCT_XSIMD_INCLUDE_DIRS. xsimd is header-only and private to the library's objects.
find_package(xsimd REQUIRED)
get_target_property(FXDCT_XSIMD_INCLUDE_DIRS xsimd INTERFACE_INCLUDE_DIRECTORIES)

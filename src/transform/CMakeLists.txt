target_sources(fxdct PRIVATE
  fixed/dct.cpp fixed/fft.cpp fixed/mdct.cpp fixed/sums.cpp fixed/tables.cpp
  real/dct.cpp real/dct_tables.cpp real/fft_tables.cpp real/mdct.cpp)
fxdct_add_kernels(kernels/real_kernels.cpp)

# With Helium, the GNU assembler rejects the conditional conversion `vcvtne` that GCC can emit.
if(FXDCT_TARGET_CORTEX_M AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set_property(SOURCE real/dct.cpp real/dct_tables.cpp real/fft_tables.cpp real/mdct.cpp
    kernels/real_kernels.cpp TARGET_DIRECTORY fxdct fxdct_backend_native
    APPEND PROPERTY COMPILE_OPTIONS -fno-if-conversion2)
endif()

set(real_sources real/dct_tables.cpp real/fft_tables.cpp real/real_dct.cpp real/real_mdct.cpp)
target_sources(fxdct PRIVATE ${real_sources} fixed/fixed_dct.cpp fixed/fixed_fft.cpp
  fixed/fixed_mdct.cpp fixed/fixed_sums.cpp fixed/fixed_tables.cpp)

# With Helium, the GNU assembler rejects the conditional conversion `vcvtne` that GCC can emit.
if(FXDCT_TARGET_HELIUM AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set_property(SOURCE ${real_sources} TARGET_DIRECTORY fxdct
    APPEND PROPERTY COMPILE_OPTIONS -fno-if-conversion2)
endif()

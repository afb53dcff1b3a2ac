target_sources(fxdct PRIVATE fixed/fixed_dct.cpp fixed/fixed_fft.cpp fixed/fixed_mdct.cpp
  fixed/fixed_sums.cpp fixed/fixed_tables.cpp)
fxdct_add_cpp_sources(real/dct_tables.cpp real/fft_tables.cpp real/real_dct.cpp real/real_mdct.cpp)

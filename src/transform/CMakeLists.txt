target_sources(fxdct PRIVATE
  fixed/dct.cpp fixed/fft.cpp fixed/mdct.cpp fixed/sums.cpp fixed/tables.cpp
  real/dct.cpp real/dct_tables.cpp real/fft_tables.cpp real/mdct.cpp)
fxdct_add_kernels(kernels/real_kernels.cpp)

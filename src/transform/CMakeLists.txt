target_sources(fxdct PRIVATE real/dct.cpp real/dct_tables.cpp real/fft_tables.cpp real/mdct.cpp)
fxdct_add_kernels(kernels/real_kernels.cpp)

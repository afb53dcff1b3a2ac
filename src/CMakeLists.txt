target_sources(fxdct PRIVATE isa.cpp status.cpp)
fxdct_add_kernels(block/kernels.cpp)

add_subdirectory(transform)

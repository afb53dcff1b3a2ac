target_sources(fxdct PRIVATE isa.cpp status.cpp block/plans.cpp block/tables.cpp)
fxdct_add_kernels(block/kernels.cpp)

add_subdirectory(transform)

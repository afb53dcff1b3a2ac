# The library. The programs under tools/ are added by the top level.
target_sources(fxdct PRIVATE
  base/isa.cpp
  base/status.cpp
  base/symbols.cpp
  block/block_plans.cpp
  block/block_tables.cpp
  block/deep_kernels.cpp
  color/formats.cpp)
fxdct_add_cpp_sources(base/cpp_calls.cpp)

add_subdirectory(jpeg/decode)
add_subdirectory(jpeg/encode)
add_subdirectory(transform)

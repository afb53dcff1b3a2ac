# The library. The programs under tools/ are added by the top level.
target_sources(fxdct PRIVATE
  base/isa.cpp
  base/status.cpp
  block/block_plans.cpp
  block/block_tables.cpp
  color/formats.cpp)

add_subdirectory(jpeg/decode)
add_subdirectory(jpeg/encode)
add_subdirectory(transform)

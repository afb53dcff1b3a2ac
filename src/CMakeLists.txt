target_sources(fxdct PRIVATE
  isa.cpp
  status.cpp
  block/plans.cpp
  block/tables.cpp
  color/formats.cpp
  jpeg/decode/decoder.cpp
  jpeg/decode/deliver.cpp
  jpeg/decode/gather.cpp
  jpeg/decode/header.cpp
  jpeg/decode/hints.cpp
  jpeg/decode/huffman.cpp
  jpeg/decode/input.cpp
  jpeg/decode/layout.cpp
  jpeg/decode/pair_lookup.cpp
  jpeg/decode/parts.cpp
  jpeg/decode/pipeline.cpp
  jpeg/decode/scan.cpp
  jpeg/decode/scan_bytes.cpp
  jpeg/decode/segment.cpp
  jpeg/decode/smooth.cpp
  jpeg/encode/encoder.cpp
  jpeg/encode/headers.cpp
  jpeg/encode/optimize.cpp
  jpeg/encode/output.cpp
  jpeg/encode/parts.cpp
  jpeg/encode/pipeline.cpp)

fxdct_add_kernels(
  block/kernels.cpp
  color/kernels.cpp
  jpeg/decode/kernels.cpp
  jpeg/encode/kernels.cpp)

add_subdirectory(transform)

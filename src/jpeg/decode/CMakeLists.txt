target_sources(fxdct PRIVATE
  decoder.cpp
  decoder_parts.cpp
  decoder_pipeline.cpp
  deliver.cpp
  gather.cpp
  header.cpp
  hints.cpp
  huffman.cpp
  input.cpp
  layout.cpp
  pair_lookup.cpp
  scan.cpp
  scan_bytes.cpp
  segment.cpp
  smooth.cpp)

target_sources(fxdct PRIVATE
  decoder_header_calls.cpp
  decoder_parts.cpp
  decoder_pixel_calls.cpp
  entropy/arithmetic_blocks.cpp
  entropy/huffman.cpp
  entropy/interval_streams.cpp
  entropy/pair_lookup.cpp
  entropy/scan.cpp
  entropy/scan_bytes.cpp
  entropy/streams.cpp
  output/paint_deep.cpp
  output/paint_directly.cpp
  output/paint_rows.cpp
  output/send_planes.cpp
  output/send_reshaped.cpp
  output/shading.cpp
  output/smooth.cpp
  pipeline/assembly.cpp
  pipeline/block_smoothing.cpp
  pipeline/cursor.cpp
  pipeline/decoder_pipeline.cpp
  pipeline/follow_scans.cpp
  pipeline/guess_blocks.cpp
  pipeline/layout.cpp
  pipeline/multi_scan.cpp
  pipeline/multi_scan_layout.cpp
  pipeline/store.cpp
  pipeline/workspace.cpp
  read_coefficients.cpp
  segments/detail_segments.cpp
  segments/find_picture.cpp
  segments/frame_segments.cpp
  segments/hint_segments.cpp
  segments/input.cpp
  segments/segment_parser.cpp
  segments/survey.cpp
  segments/table_segments.cpp)

# The loops of the set-up code have a few turns each, and GCC's loop passes only make them longer.
if(FXDCT_TARGET_FIRMWARE AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set_property(SOURCE pipeline/assembly.cpp pipeline/decoder_pipeline.cpp pipeline/layout.cpp
    pipeline/workspace.cpp segments/frame_segments.cpp segments/hint_segments.cpp
    segments/segment_parser.cpp segments/table_segments.cpp entropy/scan.cpp TARGET_DIRECTORY fxdct
    APPEND PROPERTY COMPILE_OPTIONS -fno-tree-loop-optimize)
endif()

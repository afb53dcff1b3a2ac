target_sources(fxdct PRIVATE
  encoder.cpp
  encoder_parts.cpp
  encoder_pipeline.cpp
  optimize.cpp
  output.cpp
  write_headers.cpp)

fxdct_add_test(jpeg PER_ISA SOURCES
  decoding.cpp encoding.cpp files.cpp
  damage_test.cpp decoder_calls_test.cpp decoder_test.cpp device_files_test.cpp
  encoder_calls_test.cpp encoder_test.cpp)

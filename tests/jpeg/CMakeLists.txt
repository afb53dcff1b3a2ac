add_library(fxdct_jpeg_drivers STATIC decoding.cpp encoding.cpp files.cpp)
target_link_libraries(fxdct_jpeg_drivers PUBLIC fxdct_test_tools)

fxdct_add_test(jpeg PER_ISA LIBRARIES fxdct_jpeg_drivers SOURCES
  damage_test.cpp decoder_calls_test.cpp decoder_test.cpp device_files_test.cpp
  encoder_calls_test.cpp encoder_test.cpp)
# The loops are in the drivers, and the cases compile in half the time without optimisation.
get_target_property(cases fxdct-test-jpeg SOURCES)
set_property(SOURCE ${cases} PROPERTY COMPILE_OPTIONS -O0)

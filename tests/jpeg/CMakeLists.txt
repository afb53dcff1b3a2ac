# The sources of each direction's tests, and of the drivers that they share with the fuzzers.
include(decoder_sources.cmake)
include(encoder_sources.cmake)

add_library(fxdct_jpeg_drivers STATIC files.cpp ${decoder_drivers} ${encoder_drivers})
target_link_libraries(fxdct_jpeg_drivers PUBLIC fxdct_test_tools)

fxdct_add_test(jpeg PER_ISA LIBRARIES fxdct_jpeg_drivers SOURCES ${decoder_tests} ${encoder_tests})
# The loops are in the drivers, and the cases compile in half the time without optimisation.
get_target_property(cases fxdct-test-jpeg SOURCES)
set_property(SOURCE ${cases} PROPERTY COMPILE_OPTIONS -O0)

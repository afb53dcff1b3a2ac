set(decoder_drivers canvas.cpp decoding.cpp)
set(decoder_tests damage_test.cpp decoder_calls_test.cpp decoder_output_test.cpp
  decoder_steps_test.cpp decoder_test.cpp device_files_test.cpp rare_files_test.cpp
  streams_test.cpp)

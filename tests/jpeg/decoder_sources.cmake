set(decoder_drivers decoding.cpp)
set(decoder_tests damage_test.cpp decoder_calls_test.cpp decoder_test.cpp device_files_test.cpp)

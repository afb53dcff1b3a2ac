set(encoder_drivers encoding.cpp)
set(encoder_tests encoder_calls_test.cpp encoder_test.cpp)

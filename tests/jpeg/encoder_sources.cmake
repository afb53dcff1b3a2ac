set(encoder_drivers encoding.cpp)
set(encoder_tests encoder_aan_test.cpp encoder_blocks_test.cpp encoder_budget_test.cpp
  encoder_calls_test.cpp encoder_compact_test.cpp encoder_parts_test.cpp
  encoder_scans_test.cpp encoder_streams_test.cpp encoder_test.cpp)

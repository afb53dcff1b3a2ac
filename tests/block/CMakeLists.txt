fxdct_add_test(block PER_ISA SOURCES
  accuracy_test.cpp memory_test.cpp plain_test.cpp quantiser_test.cpp reference.cpp)

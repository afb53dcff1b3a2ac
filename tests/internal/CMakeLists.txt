fxdct_add_test(internal SOURCES deep_test.cpp forms.cpp ranges_test.cpp reciprocal_test.cpp)
target_include_directories(fxdct-test-internal PRIVATE ${PROJECT_SOURCE_DIR}/src
  ${PROJECT_SOURCE_DIR}/platform)

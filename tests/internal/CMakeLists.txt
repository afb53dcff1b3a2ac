fxdct_add_test(internal SOURCES forms.cpp ranges_test.cpp reciprocal_test.cpp)
# The library's private headers find this folder's lanes.hpp, as they would a back end's.
target_include_directories(fxdct-test-internal PRIVATE
  ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/platform)
target_compile_definitions(fxdct-test-internal PRIVATE FXDCT_BACKEND=checked)

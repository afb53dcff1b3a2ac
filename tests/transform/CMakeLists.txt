fxdct_add_test(transform PER_ISA SOURCES dct_test.cpp fixed_test.cpp mdct_test.cpp)
# Under an emulator the definition takes a hundred times as long.
target_compile_definitions(fxdct-test-transform PRIVATE
  FXDCT_EMULATED=$<BOOL:${CMAKE_CROSSCOMPILING}>)

find_library(FXDCT_FFTW_LIBRARY fftw3)
find_path(FXDCT_FFTW_INCLUDE_DIR fftw3.h)
if(FXDCT_FFTW_LIBRARY AND FXDCT_FFTW_INCLUDE_DIR AND NOT CMAKE_CROSSCOMPILING)
  target_link_libraries(fxdct-test-transform PRIVATE ${FXDCT_FFTW_LIBRARY})
  target_include_directories(fxdct-test-transform SYSTEM PRIVATE ${FXDCT_FFTW_INCLUDE_DIR})
  target_compile_definitions(fxdct-test-transform PRIVATE FXDCT_HAS_FFTW)
endif()

if(TARGET fxdct_cli)
  target_sources(fxdct-test-transform PRIVATE text_matrix_test.cpp)
  target_link_libraries(fxdct-test-transform PRIVATE fxdct_cli_files)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  add_test(NAME "transform: the dct command" COMMAND ${Python3_EXECUTABLE}
    ${CMAKE_CURRENT_SOURCE_DIR}/dct_command_test.py $<TARGET_FILE:fxdct_cli>)
endif()

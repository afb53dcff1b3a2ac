# The layer beside the system's libjpeg. With sanitisers, only the fuzzer is built.
find_library(FXDCT_SYSTEM_LIBJPEG libjpeg.so.62)
if(NOT TARGET fxdct_libjpeg OR NOT FXDCT_SYSTEM_LIBJPEG)
  return()
endif()

add_library(fxdct_libjpeg_jobs STATIC interface.cpp reading.cpp writing.cpp)
target_link_libraries(fxdct_libjpeg_jobs PUBLIC fxdct_test_tools fxdct::libjpeg_static
  ${CMAKE_DL_LIBS})
target_compile_definitions(fxdct_libjpeg_jobs PRIVATE FXDCT_SYSTEM_LIBJPEG="${FXDCT_SYSTEM_LIBJPEG}")

if(FXDCT_SANITIZE)
  if(COMMAND fxdct_add_fuzzer)
    fxdct_add_fuzzer(libjpeg SOURCES libjpeg_fuzzer.cpp LIBRARIES fxdct_libjpeg_jobs)
    add_executable(fxdct-libjpeg-seeds libjpeg_seeds.cpp)
    target_link_libraries(fxdct-libjpeg-seeds PRIVATE fxdct_libjpeg_jobs)
    add_custom_command(TARGET fxdct-libjpeg-seeds POST_BUILD
      COMMAND fxdct-libjpeg-seeds ${PROJECT_BINARY_DIR}/seeds/libjpeg)
    add_dependencies(fuzzers fxdct-libjpeg-seeds)
  endif()
  return()
endif()

fxdct_add_test(libjpeg SOURCES interface_test.cpp LIBRARIES fxdct_libjpeg_jobs)

include(../cli/python_tests.cmake)
# tests/cli/support.py asks for the path of the tool, which these tests do not run.
fxdct_add_python_tests(libjpeg NAMES programs linking MODULES numpy PIL
  ENVIRONMENT FXDCT=unused FXDCT_LIBJPEG=$<TARGET_FILE_DIR:fxdct_libjpeg>
    FXDCT_BUILD=${PROJECT_BINARY_DIR} FXDCT_JPEGLIB=${FXDCT_JPEGLIB_INCLUDE_DIR}/jpeglib.h
    FXDCT_SYSTEM_LIBJPEG=${FXDCT_SYSTEM_LIBJPEG})

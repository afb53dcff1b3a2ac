if(NOT TARGET fxdct_cli)
  return()
endif()
include(python_tests.cmake)

add_library(fxdct_no_unnamed_files MODULE no_unnamed_files.c)
target_compile_options(fxdct_no_unnamed_files PRIVATE -fno-sanitize=all)

fxdct_add_python_tests(tool
  NAMES encode decode formats errors outputs replacement descriptors frames metadata
    raw_output rare_files depth transform many_files shared_files
    smaller_files
  MODULES numpy PIL
  ENVIRONMENT FXDCT=$<TARGET_FILE:fxdct_cli> NO_UNNAMED_FILES=$<TARGET_FILE:fxdct_no_unnamed_files>)

if(NOT TARGET fxdct_cli)
  return()
endif()
include(../cli/python_tests.cmake)

fxdct_add_python_tests(workbench
  NAMES pictures signal audio
  MODULES numpy PIL scipy
  ENVIRONMENT FXDCT=$<TARGET_FILE:fxdct_cli>)

if(NOT TARGET fxdct_web)
  return()
endif()
include(../cli/python_tests.cmake)

set(FXDCT_HOST_TOOL fxdct CACHE STRING "The tool that the tests compare the page with")
fxdct_add_python_tests(web
  NAMES page
  MODULES numpy PIL selenium
  ENVIRONMENT FXDCT=${FXDCT_HOST_TOOL} WORKBENCH_PAGE=${PROJECT_BINARY_DIR}/workbench.html)

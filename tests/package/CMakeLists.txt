# Programs outside the checkout use the library in each of the ways that it is delivered.
if(FXDCT_SANITIZE OR NOT FXDCT_INSTALL)
  return()
endif()

if(CMAKE_CROSSCOMPILING)
  set(checks archive)
else()
  set(checks find_package pkg_config fetch_content xsimd_fallback debian readme
    plugin shared two_files xtensa mingw)
  # This target only puts the examples into compile_commands.json, for the linters.
  add_library(fxdct-examples OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/encode.c
    ${PROJECT_SOURCE_DIR}/examples/decode.cpp consumer/cpp/encode.cpp consumer/cpp/transforms.cpp)
  target_link_libraries(fxdct-examples PRIVATE fxdct::fxdct)
endif()

list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
set(environment SOURCE=${PROJECT_SOURCE_DIR} BUILD=${PROJECT_BINARY_DIR} VERSION=${PROJECT_VERSION}
  CC=${CMAKE_C_COMPILER} CXX=${CMAKE_CXX_COMPILER} EMULATOR=${emulator}
  ARCHIVE=$<TARGET_FILE:fxdct> HAS_TOOL=$<TARGET_EXISTS:fxdct_cli>)
foreach(check IN LISTS checks)
  add_test(NAME package.${check} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${check})
  set_tests_properties(package.${check} PROPERTIES ENVIRONMENT "${environment}"
    SKIP_RETURN_CODE 4 TIMEOUT 1200)
  # The others install from this build, which writes a manifest into it.
  if(NOT check MATCHES "plugin|shared|two_files|xtensa|mingw")
    set_tests_properties(package.${check} PROPERTIES RESOURCE_LOCK package)
  endif()
endforeach()

# The tool and the page are tested from outside, by Python's unittest.
include_guard()

# Registers test_<name>.py for each name. They run with the first python3 that has the modules.
#
#   fxdct_add_python_tests(<prefix> NAMES <name>... MODULES <module>... ENVIRONMENT <a=b>...)
function(fxdct_add_python_tests prefix)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "NAMES;MODULES;ENVIRONMENT")
  list(JOIN arg_MODULES "," modules)
  # Debian installs modules for its own interpreter, which need not be first on the path.
  foreach(python python3 /usr/bin/python3)
    execute_process(COMMAND ${python} -c "import ${modules}" RESULT_VARIABLE failed ERROR_QUIET)
    if(NOT failed)
      set(interpreter ${python})
      break()
    endif()
  endforeach()
  # Looking for leaks would double the time of each of the tool's short runs. The fuzzers look.
  set(environment ${arg_ENVIRONMENT} ASAN_OPTIONS=detect_leaks=0 PYTHONPATH=${CMAKE_CURRENT_FUNCTION_LIST_DIR}
    PYTHONDONTWRITEBYTECODE=1 FXDCT_SHARED_DATA=${PROJECT_SOURCE_DIR}/../shared/data
    FXDCT_SANITIZE=$<BOOL:${FXDCT_SANITIZE}>)
  foreach(name IN LISTS arg_NAMES)
    if(interpreter)
      set(command ${interpreter} ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
    else()
      set(command sh -c "echo 'skipped: no python3 has ${modules}' && exit 4")
    endif()
    add_test(NAME "${prefix}: ${name}" COMMAND ${command})
    set_tests_properties("${prefix}: ${name}" PROPERTIES
      ENVIRONMENT "${environment}" SKIP_RETURN_CODE 4 TIMEOUT 600)
  endforeach()
endfunction()

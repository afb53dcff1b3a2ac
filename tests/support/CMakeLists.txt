include(catch2.cmake)

set(FXDCT_SHARED_DATA ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
  "Outside test files; the tests that need them are skipped without it")

add_subdirectory(oracle)

# The helpers that need no Catch2, and so serve the fuzzers too.
add_library(fxdct_test_tools STATIC files.cpp guarded_buffer.cpp libjpeg.cpp picture.cpp)
target_include_directories(fxdct_test_tools PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(fxdct_test_tools PUBLIC fxdct::fxdct)
set_property(SOURCE files.cpp PROPERTY COMPILE_DEFINITIONS FXDCT_SHARED_DATA="${FXDCT_SHARED_DATA}")
set_property(SOURCE libjpeg.cpp PROPERTY COMPILE_DEFINITIONS FXDCT_ORACLE="${FXDCT_ORACLE}")
add_dependencies(fxdct_test_tools fxdct_oracle)
# Compiling the tests takes longer than running them.
target_compile_options(fxdct_test_tools PUBLIC -O1 -Wall -Wextra)

add_library(fxdct_test_support STATIC main.cpp)
target_link_libraries(fxdct_test_support PUBLIC fxdct_test_tools Catch2::Catch2)
target_compile_definitions(fxdct_test_support PUBLIC FXDCT_CATCH_VERSION=${Catch2_VERSION_MAJOR})
set_property(SOURCE main.cpp PROPERTY COMPILE_OPTIONS -O0 -g0 -fno-sanitize=all)

# Builds the Catch2 program fxdct-test-<name> and registers each of its cases with ctest:
#
#   fxdct_add_test(<name> SOURCES <file>... [LIBRARIES <target>...] [PER_ISA])
#
# With PER_ISA, a case tagged [isa] is registered once for each back end of the build, and
# test::isas() gives it that one. A back end that the CPU lacks is reported as skipped.
function(fxdct_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "PER_ISA" "" "SOURCES;LIBRARIES")
  set(target fxdct-test-${name})
  add_executable(${target} ${arg_SOURCES})
  target_link_libraries(${target} PRIVATE fxdct_test_support ${arg_LIBRARIES})
  if(CMAKE_CROSSCOMPILING)
    target_link_options(${target} PRIVATE -static)
  endif()

  set(common TEST_PREFIX ${name}: PROPERTIES SKIP_RETURN_CODE 4 TIMEOUT 600)
  if(NOT arg_PER_ISA)
    catch_discover_tests(${target} ${common})
    return()
  endif()
  catch_discover_tests(${target} TEST_SPEC "~[isa]~[.]" ${common})
  get_target_property(backends fxdct FXDCT_BACKENDS)
  foreach(isa IN LISTS backends)
    catch_discover_tests(${target} TEST_SPEC "[isa]" EXTRA_ARGS --isa ${isa}
      TEST_SUFFIX " (${isa})" ${common})
  endforeach()
endfunction()

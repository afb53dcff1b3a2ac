find_package(Catch2 REQUIRED)
list(APPEND CMAKE_MODULE_PATH ${Catch2_DIR})
include(Catch)

set(FXDCT_SHARED_DATA ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
  "Outside test files; the tests that need them are skipped without it")

add_subdirectory(oracle)

add_library(fxdct_test_support STATIC
  files.cpp guarded_buffer.cpp libjpeg.cpp main.cpp picture.cpp)
target_include_directories(fxdct_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(fxdct_test_support PUBLIC fxdct::fxdct Catch2::Catch2)
target_compile_definitions(fxdct_test_support PUBLIC FXDCT_CATCH_VERSION=${Catch2_VERSION_MAJOR})
set_property(SOURCE files.cpp PROPERTY COMPILE_DEFINITIONS FXDCT_SHARED_DATA="${FXDCT_SHARED_DATA}")
set_property(SOURCE libjpeg.cpp PROPERTY COMPILE_DEFINITIONS FXDCT_ORACLE="${FXDCT_ORACLE}")
add_dependencies(fxdct_test_support fxdct_oracle)
# Version 2 of Catch2 is compiled in main.cpp, which takes four times as long when optimised.
set_property(SOURCE main.cpp PROPERTY COMPILE_OPTIONS -O0 -g0 -fno-sanitize=all)
target_compile_options(fxdct_test_support PRIVATE -O1)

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
  # Compiling the tests takes longer than running them.
  target_compile_options(${target} PRIVATE -O1 -Wall -Wextra)
  if(CMAKE_CROSSCOMPILING)
    target_link_options(${target} PRIVATE -static)
  endif()

  set(common TEST_PREFIX "${name}: " PROPERTIES SKIP_RETURN_CODE 4 TIMEOUT 600)
  if(NOT arg_PER_ISA)
    catch_discover_tests(${target} ${common})
    return()
  endif()
  catch_discover_tests(${target} TEST_SPEC "~[isa]" ${common})
  get_target_property(backends fxdct FXDCT_BACKENDS)
  foreach(isa IN LISTS backends)
    catch_discover_tests(${target} TEST_SPEC "[isa]" EXTRA_ARGS --isa ${isa}
      TEST_SUFFIX " (${isa})" ${common})
  endforeach()
endfunction()

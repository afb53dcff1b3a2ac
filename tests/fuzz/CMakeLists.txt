# The fuzz preset adds coverage to these programs. The sanitize preset only runs them on their seeds.
if(NOT FXDCT_SANITIZE OR NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  return()
endif()

add_custom_target(fuzzers)

# Builds the libFuzzer program fuzz_<name>, whose seeds the build puts into seeds/<name>:
#
#   fxdct_add_fuzzer(<name> SOURCES <file>... [LIBRARIES <target>...])
function(fxdct_add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  set(seeds ${PROJECT_BINARY_DIR}/seeds/${name})
  file(MAKE_DIRECTORY ${seeds})
  add_executable(fuzz_${name} ${arg_SOURCES})
  target_link_libraries(fuzz_${name} PRIVATE ${arg_LIBRARIES})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
  add_test(NAME "fuzz: ${name} takes its seeds" COMMAND fuzz_${name} -runs=0 ${seeds})
endfunction()

fxdct_add_fuzzer(decoder SOURCES decoder_fuzzer.cpp LIBRARIES fxdct_jpeg_drivers)
fxdct_add_fuzzer(streams SOURCES streams_fuzzer.cpp LIBRARIES fxdct_jpeg_drivers)
fxdct_add_fuzzer(encoder SOURCES encoder_fuzzer.cpp LIBRARIES fxdct_jpeg_drivers)

add_executable(fxdct-jpeg-seeds jpeg_seeds.cpp)
target_link_libraries(fxdct-jpeg-seeds PRIVATE fxdct_jpeg_drivers)
add_custom_command(TARGET fxdct-jpeg-seeds POST_BUILD
  COMMAND fxdct-jpeg-seeds ${PROJECT_BINARY_DIR}/seeds)
add_dependencies(fuzzers fxdct-jpeg-seeds)

if(TARGET fxdct_cli)
  add_subdirectory(../cli/fuzz cli)
  add_subdirectory(../transform/fuzz transform)
endif()

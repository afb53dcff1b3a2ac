# A host build registers the tests. Each test then builds this folder's images for one core.
set(result_sources results/block_cases.cpp results/case.cpp results/decoder_cases.cpp
  results/encoder_cases.cpp results/main.cpp results/transform_cases.cpp)

if(CMAKE_CROSSCOMPILING)
  if(FXDCT_BOARD)
    fxdct_add_image(results ${result_sources})
    fxdct_add_image(fault fault.c)
  endif()
  if(FXDCT_BOARD AND FXDCT_BUILD_BENCH)
    foreach(job encode decode)
      fxdct_add_image(${job}_aan_cpp ${job}_job.cpp)
      target_link_libraries(${job}_aan_cpp PRIVATE fxdct_harness)
    endforeach()
  endif()
  return()
endif()
if(FXDCT_SANITIZE)
  return()
endif()

include(${PROJECT_SOURCE_DIR}/examples/firmware/sources.cmake)
add_executable(fxdct-board-results host_board.c ${result_sources})
add_executable(fxdct-board-example host_board.c ${example_sources})
foreach(target fxdct-board-results fxdct-board-example)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/platform/boards)
  target_link_libraries(${target} PRIVATE fxdct::fxdct)
endforeach()

# Debian installs NumPy and Pillow for its own Python, which need not be first on the path.
find_program(FXDCT_FIRMWARE_PYTHON python3 HINTS /usr/bin)
mark_as_advanced(FXDCT_FIRMWARE_PYTHON)

# `build` is CORE-OPT, with -large after it for FXDCT_SMALL_MEMORY=OFF.
function(fxdct_add_board_tests build)
  foreach(check IN LISTS ARGN)
    add_test(NAME firmware.${build}.${check}
      COMMAND ${FXDCT_FIRMWARE_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/run_check.py ${check} ${build}
        --host-build ${PROJECT_BINARY_DIR} --shared-data ${FXDCT_SHARED_DATA}
        --werror $<BOOL:${FXDCT_WERROR}>)
    set_tests_properties(firmware.${build}.${check} PROPERTIES
      ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/bench/firmware
      RESOURCE_LOCK firmware.${build} SKIP_RETURN_CODE 4 TIMEOUT 1200)
  endforeach()
endfunction()

foreach(core m0 m4 m7 m55)
  fxdct_add_board_tests(${core}-O2 results fault example archive no_runtime)
endforeach()
foreach(core m0 m4 m55)
  fxdct_add_board_tests(${core}-O2 outside_files only_what_is_called)
endforeach()
fxdct_add_board_tests(m4-Os results no_runtime only_what_is_called budgets)
fxdct_add_board_tests(m55-Os results)
fxdct_add_board_tests(m55-O2-large results example archive)
fxdct_add_board_tests(m4-O0 own_toolchain)

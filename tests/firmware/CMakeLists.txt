# A host build registers the tests. Each test then builds this folder's images for one core.
set(result_sources results/block_cases.cpp results/case.cpp results/decoder_cases.cpp
  results/decoder_step_cases.cpp results/encoder_cases.cpp results/main.cpp
  results/transform_cases.cpp)

# A measured job once more in each way that a program can ask for the same parts.
function(fxdct_add_job_twins job)
  set(sources ${PROJECT_SOURCE_DIR}/bench/firmware/${job}_job.c)
  if(FXDCT_TARGET_CPP_HEADERS)
    list(APPEND sources ${job}_job.cpp)
  endif()
  foreach(source IN LISTS sources)
    string(REGEX MATCH "[a-z]+$" language ${source})
    set(name ${job}_aan_${language})
    foreach(way unlisted run_time unoptimized)
      fxdct_add_image(${name}_${way} ${source})
      target_link_libraries(${name}_${way} PRIVATE fxdct_harness)
      target_compile_definitions(${name}_${way} PRIVATE JOB_METHOD=FXDCT_METHOD_AAN)
    endforeach()
    target_compile_definitions(${name}_unlisted PRIVATE JOB_UNLISTED)
    target_compile_definitions(${name}_run_time PRIVATE JOB_RUN_TIME)
    target_compile_options(${name}_unoptimized PRIVATE -O0)
  endforeach()
endfunction()

if(CMAKE_CROSSCOMPILING)
  if(FXDCT_BOARD)
    fxdct_add_image(results ${result_sources})
    if(FXDCT_BOARD_STRICT)
      # The cases make unaligned copies of their own.
      target_compile_options(results PRIVATE
        -include${PROJECT_SOURCE_DIR}/platform/aligned_copies.hpp)
    endif()
    # The public structs gain fields, whose default is zero.
    target_compile_options(results PRIVATE -Wno-missing-field-initializers)
    fxdct_add_image(fault fault.c)
    if(NOT FXDCT_TARGET_CPP_HEADERS)
      target_include_directories(results SYSTEM PRIVATE cpp_headers)
    endif()
  endif()
  if(FXDCT_BOARD AND FXDCT_BUILD_BENCH)
    fxdct_add_job_twins(encode)
    fxdct_add_job_twins(decode)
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

# `build` is CORE-OPT, or CORE-OPT-VARIANT with a variant of bench/firmware/boards.py.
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

foreach(core m0 m4 m7 m33 m55 rv32)
  fxdct_add_board_tests(${core}-O2 results fault example archive no_runtime)
endforeach()
foreach(core m0 m4 m55)
  fxdct_add_board_tests(${core}-O2 outside_files only_what_is_called)
endforeach()
fxdct_add_board_tests(m4-Os results no_runtime only_what_is_called listed_parts budgets)
fxdct_add_board_tests(m4-Os-strict results fault)
fxdct_add_board_tests(m55-Os results)
fxdct_add_board_tests(m4-O0-own own_toolchain)

# The checks below compare a build with others, which they lock too.
function(fxdct_add_comparison build check other)
  fxdct_add_board_tests(${build} ${check})
  set_property(TEST firmware.${build}.${check} APPEND PROPERTY RESOURCE_LOCK firmware.${other})
endfunction()

fxdct_add_comparison(m4-O0 debug_build m4-Os)
fxdct_add_comparison(m4-O0-package debug_build m4-Os)
fxdct_add_comparison(m55-Og-package debug_build m55-Os)
fxdct_add_comparison(m4-Os-package like_the_archive m4-Os)
fxdct_add_board_tests(m4-Os-package results no_runtime example)
fxdct_add_board_tests(m4-O2-package-clang results no_runtime)

foreach(name bmp png pnm qtables scan_script)
  fxdct_add_fuzzer(${name} SOURCES ${name}_fuzzer.cpp LIBRARIES fxdct_cli_files)
endforeach()

find_package(ZLIB REQUIRED)
target_link_libraries(fuzz_png PRIVATE ZLIB::ZLIB)

find_program(FXDCT_PYTHON python3 REQUIRED)
add_custom_target(fxdct_cli_seeds ALL
  COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/..
    ${FXDCT_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/write_seeds.py ${PROJECT_BINARY_DIR}/seeds
  VERBATIM)
add_dependencies(fuzzers fxdct_cli_seeds)

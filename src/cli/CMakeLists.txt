find_package(CLI11 QUIET)
find_package(PNG QUIET)
if(NOT CLI11_FOUND OR NOT PNG_FOUND)
  message(STATUS "fxdct: the tool is not built, because it needs CLI11 and libpng")
  return()
endif()

# The file formats, apart from the commands so that the fuzzers can call them.
file(GLOB matrix_sources CONFIGURE_DEPENDS files/text_matrix*.cpp text_matrix*.cpp)
add_library(fxdct_cli_files STATIC
  files/input.cpp
  files/text.cpp
  ${matrix_sources})
target_include_directories(fxdct_cli_files PUBLIC .)
target_link_libraries(fxdct_cli_files PUBLIC fxdct::fxdct PRIVATE PNG::PNG)
target_compile_definitions(fxdct_cli_files PUBLIC _FILE_OFFSET_BITS=64)
fxdct_enable_warnings(fxdct_cli_files)

add_executable(fxdct_cli
  command.cpp
  command_line.cpp
  console.cpp
  isa_command.cpp
  main.cpp)
set_target_properties(fxdct_cli PROPERTIES OUTPUT_NAME fxdct)
target_link_libraries(fxdct_cli PRIVATE fxdct_cli_files CLI11::CLI11)
fxdct_enable_warnings(fxdct_cli)
# Optimising CLI11 takes longer than compiling the rest of the tool, and gains nothing.
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_OPTIONS -O0 COMPILE_DEFINITIONS FXDCT_VERSION="${PROJECT_VERSION}")

file(GLOB dct_sources CONFIGURE_DEPENDS dct_command*.cpp)
if(dct_sources)
  target_sources(fxdct_cli PRIVATE ${dct_sources})
  set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS FXDCT_HAVE_DCT_COMMAND)
endif()

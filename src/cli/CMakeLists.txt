find_package(CLI11 QUIET)
find_package(PNG QUIET)
if(NOT CLI11_FOUND OR NOT PNG_FOUND)
  message(STATUS "fxdct: the tool is not built, because it needs CLI11 and libpng")
  return()
endif()

add_subdirectory(../workbench ../workbench)

# The file formats, apart from the commands so that the fuzzers can call them.
add_library(fxdct_cli_files STATIC
  files/bmp_reader.cpp
  files/bmp_writer.cpp
  files/input.cpp
  files/jpeg_reader.cpp
  files/jpeg_writer.cpp
  files/orientation.cpp
  files/output_file.cpp
  files/picture.cpp
  files/png.cpp
  files/pnm.cpp
  files/qtables.cpp
  files/signal_cleanup.cpp
  files/text.cpp
  files/text_matrix.cpp
  files/text_matrix_cells.cpp
  files/text_matrix_layout.cpp)
target_include_directories(fxdct_cli_files PUBLIC .)
target_link_libraries(fxdct_cli_files PUBLIC fxdct_workbench PRIVATE PNG::PNG)
target_compile_definitions(fxdct_cli_files PUBLIC _FILE_OFFSET_BITS=64)
fxdct_enable_warnings(fxdct_cli_files)

add_executable(fxdct_cli
  basis_command.cpp
  command.cpp
  command_line.cpp
  compare_command.cpp
  console.cpp
  cut_command.cpp
  dct_command.cpp
  decode_command.cpp
  encode_command.cpp
  info_command.cpp
  inspect_command.cpp
  isa_command.cpp
  main.cpp
  pictures.cpp
  report.cpp
  roundtrip_command.cpp
  sample_command.cpp
  shared_arguments.cpp
  spectrum_command.cpp)
set_target_properties(fxdct_cli PROPERTIES OUTPUT_NAME fxdct)
target_link_libraries(fxdct_cli PRIVATE fxdct_cli_files CLI11::CLI11)
fxdct_enable_warnings(fxdct_cli)
# Optimising CLI11 takes longer than compiling the rest of the tool, and gains nothing.
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_OPTIONS -O0 COMPILE_DEFINITIONS FXDCT_VERSION="${PROJECT_VERSION}")

find_path(FXDCT_SNDFILE_INCLUDE_DIR sndfile.h)
find_library(FXDCT_SNDFILE_LIBRARY sndfile)
mark_as_advanced(FXDCT_SNDFILE_INCLUDE_DIR FXDCT_SNDFILE_LIBRARY)
if(FXDCT_SNDFILE_INCLUDE_DIR AND FXDCT_SNDFILE_LIBRARY)
  target_sources(fxdct_cli PRIVATE audio_command.cpp files/sound.cpp)
  target_include_directories(fxdct_cli SYSTEM PRIVATE ${FXDCT_SNDFILE_INCLUDE_DIR})
  target_link_libraries(fxdct_cli PRIVATE ${FXDCT_SNDFILE_LIBRARY})
else()
  message(STATUS "fxdct: the tool has no audio command, because that needs libsndfile")
  target_sources(fxdct_cli PRIVATE audio_unavailable.cpp)
endif()

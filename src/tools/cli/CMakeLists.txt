find_package(CLI11 QUIET)
find_package(PNG QUIET)
if(NOT CLI11_FOUND OR NOT PNG_FOUND)
  message(STATUS "fxdct: the tool is not built, because it needs CLI11 and libpng")
  return()
endif()

find_package(Threads REQUIRED)

add_subdirectory(../workbench ../workbench)

# The file formats, apart from the commands so that the fuzzers can call them.
add_library(fxdct_cli_files STATIC
  formats/bmp_reader.cpp
  formats/bmp_writer.cpp
  formats/claims.cpp
  formats/file_format.cpp
  formats/jpeg_blocks.cpp
  formats/jpeg_reader.cpp
  formats/jpeg_stream.cpp
  formats/jpeg_writer.cpp
  formats/orientation.cpp
  formats/picture.cpp
  formats/png.cpp
  formats/png_writer.cpp
  formats/pnm.cpp
  formats/qtables.cpp
  formats/raw.cpp
  formats/scan_script.cpp
  formats/sheet_errors.cpp
  formats/sound_layout.cpp
  formats/text.cpp
  formats/text_matrix.cpp
  formats/text_matrix_cells.cpp
  formats/text_matrix_layout.cpp
  formats/wav_padding.cpp
  frame/console.cpp
  frame/descriptors.cpp
  frame/input.cpp
  frame/output_file.cpp
  frame/replacement.cpp
  frame/signal_cleanup.cpp
  metadata/exif.cpp
  metadata/jpeg_segments.cpp
  metadata/metadata.cpp
  metadata/png_chunks.cpp
  metadata/resolution.cpp)
target_include_directories(fxdct_cli_files PUBLIC .)
target_link_libraries(fxdct_cli_files PUBLIC fxdct_workbench Threads::Threads
  PRIVATE PNG::PNG ZLIB::ZLIB)
target_compile_definitions(fxdct_cli_files PUBLIC _FILE_OFFSET_BITS=64)
fxdct_enable_warnings(fxdct_cli_files)

add_executable(fxdct_cli
  commands/basis_command.cpp
  commands/compare_command.cpp
  commands/cut_command.cpp
  commands/dct_command.cpp
  commands/decode_command.cpp
  commands/encode_command.cpp
  commands/info_command.cpp
  commands/inspect_command.cpp
  commands/isa_command.cpp
  commands/roundtrip_command.cpp
  commands/sample_command.cpp
  commands/signal_command.cpp
  commands/spectrum_command.cpp
  commands/transform_command.cpp
  commands/typed_numbers.cpp
  formats/pictures.cpp
  frame/coding_arguments.cpp
  frame/command.cpp
  frame/command_line.cpp
  frame/file_jobs.cpp
  frame/manual.cpp
  frame/numbered_path.cpp
  frame/report.cpp
  frame/shared_arguments.cpp
  main.cpp)
set_target_properties(fxdct_cli PROPERTIES OUTPUT_NAME fxdct)
target_link_libraries(fxdct_cli PRIVATE fxdct_cli_files CLI11::CLI11)
fxdct_enable_warnings(fxdct_cli)
# Optimising CLI11 takes longer than compiling the rest of the tool, and gains nothing.
set_source_files_properties(frame/command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)
set_source_files_properties(frame/manual.cpp PROPERTIES
  COMPILE_DEFINITIONS FXDCT_VERSION="${PROJECT_VERSION}")

find_path(FXDCT_SNDFILE_INCLUDE_DIR sndfile.h)
find_library(FXDCT_SNDFILE_LIBRARY sndfile)
mark_as_advanced(FXDCT_SNDFILE_INCLUDE_DIR FXDCT_SNDFILE_LIBRARY)
if(FXDCT_SNDFILE_INCLUDE_DIR AND FXDCT_SNDFILE_LIBRARY)
  target_sources(fxdct_cli PRIVATE commands/audio_command.cpp formats/sound.cpp)
  target_include_directories(fxdct_cli SYSTEM PRIVATE ${FXDCT_SNDFILE_INCLUDE_DIR})
  # Only a library of the system can be found by its name when the tool runs.
  cmake_path(GET FXDCT_SNDFILE_LIBRARY PARENT_PATH sndfile_folder)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND EXISTS ${sndfile_folder}/libsndfile.so.1
      AND sndfile_folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
    target_sources(fxdct_cli PRIVATE formats/sndfile_loader.cpp)
    target_link_libraries(fxdct_cli PRIVATE ${CMAKE_DL_LIBS})
    if(PROJECT_IS_TOP_LEVEL)
      set(CPACK_DEBIAN_PACKAGE_DEPENDS libsndfile1 PARENT_SCOPE)
    endif()
  else()
    target_link_libraries(fxdct_cli PRIVATE ${FXDCT_SNDFILE_LIBRARY})
  endif()
else()
  message(STATUS "fxdct: the tool has no audio command, because that needs libsndfile")
  target_sources(fxdct_cli PRIVATE commands/audio_unavailable.cpp)
endif()

include(${PROJECT_SOURCE_DIR}/cmake/manual.cmake)

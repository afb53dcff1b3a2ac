# libjpeg's interface over fxdct's public API. cmake/libjpeg.cmake decides whether it is built.
add_library(fxdct_libjpeg_objects OBJECT
  common/errors.cpp
  common/huffman_tables.cpp
  common/icc_profiles.cpp
  common/memory.cpp
  common/objects.cpp
  compress/block_strips.cpp
  compress/compress_calls.cpp
  compress/destinations.cpp
  compress/encoding.cpp
  compress/parameters.cpp
  compress/pixel_strips.cpp
  compress/scan_script.cpp
  compress/write_segments.cpp
  decompress/decoding.cpp
  decompress/input_calls.cpp
  decompress/open_unsmoothed.cpp
  decompress/output_calls.cpp
  decompress/output_shape.cpp
  decompress/palettes.cpp
  decompress/quantizing.cpp
  decompress/read_markers.cpp
  decompress/read_metadata.cpp
  decompress/read_segments.cpp
  decompress/resizing.cpp
  decompress/scan_data.cpp
  decompress/sources.cpp
  decompress/stream.cpp
  decompress/upsampling.cpp)
fxdct_enable_warnings(fxdct_libjpeg_objects)
target_include_directories(fxdct_libjpeg_objects PRIVATE ${PROJECT_SOURCE_DIR}/include
  ${PROJECT_SOURCE_DIR}/src)
target_include_directories(fxdct_libjpeg_objects SYSTEM PRIVATE ${FXDCT_LIBJPEG_HEADERS})
# Some error handlers throw, and so need tables to unwind through the layer.
target_compile_options(fxdct_libjpeg_objects PRIVATE -fno-exceptions -fno-rtti -funwind-tables
  -ffunction-sections -fdata-sections)
if(DEFINED FXDCT_SMALL_MEMORY)
  target_compile_definitions(fxdct_libjpeg_objects PRIVATE
    FXDCT_SMALL_MEMORY=$<BOOL:${FXDCT_SMALL_MEMORY}>)
endif()
get_target_property(position_independent fxdct POSITION_INDEPENDENT_CODE)
set_target_properties(fxdct_libjpeg_objects PROPERTIES CXX_VISIBILITY_PRESET hidden
  POSITION_INDEPENDENT_CODE ${position_independent})

# Each library holds fxdct too, so that -ljpeg alone links a program, and as C.
function(fxdct_add_libjpeg name type)
  set(target fxdct_${name})
  add_library(${target} ${type} $<TARGET_OBJECTS:fxdct_libjpeg_objects> $<TARGET_OBJECTS:fxdct>)
  get_target_property(sources fxdct SOURCES)
  list(FILTER sources INCLUDE REGEX TARGET_OBJECTS)
  target_sources(${target} PRIVATE ${sources})
  add_dependencies(${target} fxdct)
  add_library(fxdct::${name} ALIAS ${target})
  target_include_directories(${target} SYSTEM INTERFACE
    "$<BUILD_INTERFACE:${FXDCT_LIBJPEG_HEADERS}>")
  set(folder ${PROJECT_BINARY_DIR}/libjpeg)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME jpeg EXPORT_NAME ${name} LINKER_LANGUAGE C
    ARCHIVE_OUTPUT_DIRECTORY ${folder} LIBRARY_OUTPUT_DIRECTORY ${folder})
  if(FXDCT_INSTALL)
    # A folder of its own keeps it from replacing the system's library.
    set(folder ${CMAKE_INSTALL_LIBDIR}/fxdct)
    install(TARGETS ${target} EXPORT fxdct-libjpeg
      ARCHIVE DESTINATION ${folder} COMPONENT development OPTIONAL
      LIBRARY DESTINATION ${folder} COMPONENT runtime NAMELINK_COMPONENT development OPTIONAL)
  endif()
endfunction()

fxdct_add_libjpeg(libjpeg_static STATIC)
if(position_independent)
  fxdct_add_libjpeg(libjpeg SHARED)
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  set_target_properties(fxdct_libjpeg PROPERTIES SOVERSION 62 VERSION 62.3.0 LINK_DEPENDS ${exports})
  # Its own calls stay its own in a process that has also loaded the system's library.
  target_link_options(fxdct_libjpeg PRIVATE
    "LINKER:--version-script=${exports},--gc-sections,--as-needed,-Bsymbolic-functions")
endif()

# A package of its own, so that a build of the target fxdct alone can still be installed and found.
if(FXDCT_INSTALL)
  install(EXPORT fxdct-libjpeg NAMESPACE fxdct:: FILE fxdct-libjpeg-config.cmake
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/fxdct-libjpeg COMPONENT development)
endif()

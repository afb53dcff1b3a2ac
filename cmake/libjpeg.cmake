# Adds the stand-in for libjpeg where the target has the headers of the library that it stands in
# for: libjpeg-turbo 2, with the interface of libjpeg 6b.
set(libjpeg_by_default OFF)
if(fxdct_hosted AND NOT FXDCT_SMALL_MEMORY)
  set(libjpeg_by_default ON)
endif()
option(FXDCT_BUILD_LIBJPEG "Build libjpeg.so.62 where jpeglib.h is found" ${libjpeg_by_default})
if(NOT FXDCT_BUILD_LIBJPEG OR NOT FXDCT_TARGET_ELF_SYSTEM)
  return()
endif()

find_path(FXDCT_JPEGLIB_INCLUDE_DIR jpeglib.h)
find_path(FXDCT_JCONFIG_INCLUDE_DIR jconfig.h HINTS ${FXDCT_JPEGLIB_INCLUDE_DIR})
if(NOT FXDCT_JPEGLIB_INCLUDE_DIR OR NOT FXDCT_JCONFIG_INCLUDE_DIR)
  message(STATUS "libjpeg.so.62 is left out: jpeglib.h was not found")
  return()
endif()

file(READ ${FXDCT_JCONFIG_INCLUDE_DIR}/jconfig.h jpeg_configuration)
if(NOT jpeg_configuration MATCHES "#define JPEG_LIB_VERSION +62"
   OR NOT jpeg_configuration MATCHES "#define LIBJPEG_TURBO_VERSION +2\\.")
  message(STATUS "libjpeg.so.62 is left out: jpeglib.h is of another library or version")
  return()
endif()

set(FXDCT_LIBJPEG_HEADERS ${FXDCT_JPEGLIB_INCLUDE_DIR} ${FXDCT_JCONFIG_INCLUDE_DIR})
if(FXDCT_INSTALL)
  include(GNUInstallDirs)
endif()
add_subdirectory(${PROJECT_SOURCE_DIR}/src/libjpeg)

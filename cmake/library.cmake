# The library target, and the function that adds back ends to it.

# Turns on the warnings that the source is held to.
function(fxdct_enable_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion
    $<$<BOOL:${FXDCT_WERROR}>:-Werror>)
endfunction()

# The settings that every object of the library shares. None reaches its users.
function(fxdct_configure_objects target)
  fxdct_enable_warnings(${target})
  target_include_directories(${target} PRIVATE ${fxdct_SOURCE_DIR}/include ${fxdct_SOURCE_DIR}/src
    ${fxdct_SOURCE_DIR}/platform)
  target_compile_options(${target} PRIVATE -fno-exceptions -fno-rtti -fno-threadsafe-statics
    -ffunction-sections -fdata-sections $<$<CXX_COMPILER_ID:GNU>:-fno-tree-loop-distribute-patterns>)
  if(DEFINED FXDCT_SMALL_MEMORY)
    target_compile_definitions(${target} PUBLIC FXDCT_SMALL_MEMORY=$<BOOL:${FXDCT_SMALL_MEMORY}>)
  endif()
endfunction()

# Adds the back end whose two sources are in `folder`. Further arguments are its compiler flags.
function(fxdct_add_backend name folder)
  set(target fxdct_backend_${name})
  add_library(${target} OBJECT ${folder}/${name}_codec.cpp ${folder}/${name}_real.cpp)
  fxdct_configure_objects(${target})
  target_compile_options(${target} PRIVATE ${ARGN})
  target_sources(fxdct PRIVATE $<TARGET_OBJECTS:${target}>)
  set_property(TARGET fxdct APPEND PROPERTY FXDCT_BACKENDS ${name})
endfunction()

add_library(fxdct STATIC)
add_library(fxdct::fxdct ALIAS fxdct)
fxdct_configure_objects(fxdct)
target_include_directories(fxdct PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
# A parent project that enables only C must not be asked for a C++ feature.
target_compile_features(fxdct PRIVATE cxx_std_17
  INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_17>)

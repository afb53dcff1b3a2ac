# The library target, and the functions that add sources to it.
include(CheckCXXSourceCompiles)

# Asks the compiler, so that any toolchain file works. `condition` is for the preprocessor.
function(fxdct_target_has condition result)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  set(CMAKE_REQUIRED_QUIET ON)
  # Firmware projects often give the core's flags with add_compile_options.
  get_directory_property(options COMPILE_OPTIONS)
  list(FILTER options INCLUDE REGEX "^(-m|--target)")
  list(JOIN options " " CMAKE_REQUIRED_FLAGS)
  check_cxx_source_compiles("#if !(${condition})\n#error\n#endif\nint main() {}" ${result})
endfunction()

# Turns on the warnings that the source is held to.
function(fxdct_enable_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion
    $<$<BOOL:${FXDCT_WERROR}>:-Werror>)
endfunction()

# Unoptimised kernels do not fit a microcontroller, so there they get -Os in a Debug build and in a
# build with no type, unless the project's own flags optimise.
function(fxdct_optimize_debug_builds target)
  get_directory_property(options DIRECTORY ${fxdct_SOURCE_DIR} COMPILE_OPTIONS)
  list(JOIN options " " options)
  set(optimized " -O[23sz] ")
  if(NOT " ${CMAKE_CXX_FLAGS} ${options} " MATCHES "${optimized}")
    target_compile_options(${target} PRIVATE $<$<STREQUAL:$<CONFIG>,>:-Os>)
  endif()
  string(REGEX MATCHALL " -O[^ ]*" levels " ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_DEBUG} ${options}")
  list(POP_BACK levels last)
  if(NOT "${last} " MATCHES "${optimized}")
    target_compile_options(${target} PRIVATE $<$<CONFIG:Debug>:-Os>)
  endif()
endfunction()

# The settings that every object of the library shares. None reaches its users.
# platform/packages/fxdct.cpp.in says the same in pragmas, for the two-file package.
function(fxdct_configure_objects target)
  fxdct_enable_warnings(${target})
  target_include_directories(${target} PRIVATE ${fxdct_SOURCE_DIR}/include ${fxdct_SOURCE_DIR}/src
    ${fxdct_SOURCE_DIR}/platform)
  target_compile_options(${target} PRIVATE -fno-exceptions -fno-rtti -fno-threadsafe-statics
    -ffunction-sections -fdata-sections $<$<CXX_COMPILER_ID:GNU>:-fno-tree-loop-distribute-patterns>)
  if(DEFINED FXDCT_SMALL_MEMORY)
    target_compile_definitions(${target} PUBLIC FXDCT_SMALL_MEMORY=$<BOOL:${FXDCT_SMALL_MEMORY}>)
  endif()
  if(FXDCT_TARGET_ELF_SYSTEM OR APPLE)
    if(NOT DEFINED CMAKE_POSITION_INDEPENDENT_CODE OR BUILD_SHARED_LIBS)
      set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    endif()
    # Position independence would otherwise stop the library from inlining its own functions.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>
      -fvisibility-inlines-hidden)
  endif()
  if(FXDCT_TARGET_FIRMWARE AND NOT FXDCT_DEBUG)
    fxdct_optimize_debug_builds(${target})
  endif()
endfunction()

# Adds sources that need the C++ library's headers. They are left out where the compiler has none,
# and from the two-file package. All others are added with target_sources(fxdct).
function(fxdct_add_cpp_sources)
  if(TARGET fxdct_cpp)
    target_sources(fxdct_cpp PRIVATE ${ARGN})
  endif()
endfunction()

# Adds the back end whose two sources are in `folder`. Further arguments are its compiler flags.
function(fxdct_add_backend name folder)
  set(target fxdct_backend_${name})
  add_library(${target} OBJECT ${folder}/${name}_codec.cpp)
  if(TARGET fxdct_cpp)
    target_sources(${target} PRIVATE ${folder}/${name}_real.cpp)
  endif()
  fxdct_configure_objects(${target})
  target_compile_options(${target} PRIVATE ${ARGN})
  target_sources(fxdct PRIVATE $<TARGET_OBJECTS:${target}>)
  set_property(TARGET fxdct APPEND PROPERTY FXDCT_BACKENDS ${name})
endfunction()

# The headers decide what counts as firmware, so their own test is put to the compiler.
file(READ ${PROJECT_SOURCE_DIR}/include/fxdct/detail/macros.h macros)
string(REGEX MATCH "\n#if ([^#]*)\n#define FXDCT_DETAIL_HOSTED 1" match "${macros}")
string(REPLACE "\\\n" "" hosted "${CMAKE_MATCH_1}")
fxdct_target_has("!(${hosted})" FXDCT_TARGET_FIRMWARE)
fxdct_target_has("(${hosted}) && __ELF__" FXDCT_TARGET_ELF_SYSTEM)
fxdct_target_has("__has_include(<array>)" FXDCT_TARGET_CPP_HEADERS)

get_property(can_share GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
if(BUILD_SHARED_LIBS AND can_share AND NOT FXDCT_TARGET_FIRMWARE)
  add_library(fxdct SHARED)
  include(${CMAKE_CURRENT_LIST_DIR}/shared.cmake)
else()
  add_library(fxdct STATIC)
endif()
add_library(fxdct::fxdct ALIAS fxdct)
fxdct_configure_objects(fxdct)
target_include_directories(fxdct PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
# A parent project that enables only C must not be asked for a C++ feature.
target_compile_features(fxdct PRIVATE cxx_std_17
  INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_17>)

if(FXDCT_TARGET_CPP_HEADERS)
  add_library(fxdct_cpp OBJECT)
  fxdct_configure_objects(fxdct_cpp)
  target_sources(fxdct PRIVATE $<TARGET_OBJECTS:fxdct_cpp>)
endif()

# The shared library: its version, and its exports, which are read from the public headers.

# Sets `result` to the headers that match `pattern`, without their comments.
function(fxdct_read_headers pattern result)
  file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/fxdct/${pattern})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
  set(all "")
  foreach(header IN LISTS headers)
    file(READ ${header} text)
    string(REGEX REPLACE "/\\*([^*]|\\*+[^*/])*\\*+/|//[^\n]*" "" text "${text}")
    string(APPEND all "${text}")
  endforeach()
  set(${result} "${all}" PARENT_SCOPE)
endfunction()

# Every function and table that the C headers declare.
function(fxdct_c_exports result)
  fxdct_read_headers(c/*.h text)
  string(REGEX MATCHALL "fxdct_[a-z0-9_]+(\\(|\\[)" names "${text}")
  # CMake takes a list with an open bracket for one item.
  string(REGEX REPLACE "\\(|\\[" "" names "${names}")
  list(FILTER names EXCLUDE REGEX detail)
  set(${result} ${names} PARENT_SCOPE)
endfunction()

# Patterns for the mangled names of the C++ headers' class templates, and of their functions that
# are declared without a body.
function(fxdct_cpp_exports result)
  fxdct_read_headers(*.hpp text)
  string(REPLACE ";" "@" text "${text}")
  string(REGEX REPLACE "\\[\\[[a-z_]+\\]\\] *" "" text "${text}")
  string(REGEX MATCHALL "\ntemplate <[^\n]*>\nclass [A-Za-z0-9]+ {" classes "${text}")
  string(REGEX MATCHALL "\n[A-Za-z][^\n(={@]* [a-z0-9_]+\\([^@{]*\\)@" functions "${text}")
  list(TRANSFORM classes REPLACE ".*class ([A-Za-z0-9]+) {" "\\1")
  list(TRANSFORM functions REPLACE "^[^(]* ([a-z0-9_]+)\\(.*" "\\1")
  set(patterns "")
  foreach(name IN LISTS classes functions)
    string(LENGTH ${name} length)
    list(APPEND patterns _ZN5fxdct${length}${name}* _ZNK5fxdct${length}${name}*)
  endforeach()
  set(${result} ${patterns} PARENT_SCOPE)
endfunction()

function(fxdct_limit_exports)
  fxdct_c_exports(c_names)
  fxdct_cpp_exports(cpp_patterns)
  set(symbols ${c_names} ${cpp_patterns})
  list(REMOVE_DUPLICATES symbols)
  set(file ${PROJECT_BINARY_DIR}/fxdct.exports)
  if(APPLE)
    list(JOIN symbols "\n_" lines)
    file(CONFIGURE OUTPUT ${file} CONTENT "_${lines}\n")
    target_link_options(fxdct PRIVATE "LINKER:-exported_symbols_list,${file}")
  else()
    list(JOIN symbols ";\n  " lines)
    file(CONFIGURE OUTPUT ${file} CONTENT "{\nglobal:\n  ${lines};\nlocal: *;\n};\n")
    target_link_options(fxdct PRIVATE "LINKER:--version-script=${file},--gc-sections")
  endif()
  set_property(TARGET fxdct APPEND PROPERTY LINK_DEPENDS ${file})
endfunction()

fxdct_limit_exports()
# The C compiler links it, so that it does not depend on the C++ library.
set_target_properties(fxdct PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LINKER_LANGUAGE C)
target_link_options(fxdct PRIVATE $<$<BOOL:${FXDCT_TARGET_ELF_SYSTEM}>:LINKER:--as-needed>)
# The parts are not exported, so a program that lists some must still call the library's copies.
target_compile_definitions(fxdct INTERFACE FXDCT_SHARED)

enable_language(CXX)
# The library's target has to raise this.
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

foreach(name encode decode)
  add_executable(cpp_${name} ${name}.cpp)
  target_link_libraries(cpp_${name} PRIVATE fxdct::fxdct)
endforeach()

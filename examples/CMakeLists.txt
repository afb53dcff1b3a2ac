# The README's examples as a project of their own, against an installed fxdct:
#   cmake -S examples -B build/examples -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build/examples
#   build/examples/encode | build/examples/decode > red.ppm
cmake_minimum_required(VERSION 3.21)
project(fxdct_examples C CXX)

find_package(fxdct 1.0 REQUIRED)

add_executable(encode encode.c)
target_link_libraries(encode PRIVATE fxdct::fxdct)

add_executable(decode decode.cpp)
target_link_libraries(decode PRIVATE fxdct::fxdct)

# These look at the machine code that users get, which the sanitisers change.
if(FXDCT_SANITIZE)
  return()
endif()

find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(inspect ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/inspect_objects.py
  --nm ${CMAKE_NM} --objdump ${CMAKE_OBJDUMP})

add_test(NAME "platform: the library needs no heap and no C++ runtime"
  COMMAND ${inspect} imports $<TARGET_FILE:fxdct>)
add_test(NAME "platform: the library has no mutable state and no static constructor"
  COMMAND ${inspect} state $<TARGET_FILE:fxdct>)

if(CMAKE_CROSSCOMPILING OR NOT CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  return()
endif()

# Without optimisation nothing is inlined, so every function that the linker could merge is there.
set(unoptimised ${PROJECT_BINARY_DIR}/unoptimised)
add_test(NAME "platform: back ends share no inline function"
  COMMAND ${CMAKE_CTEST_COMMAND} --build-and-test ${PROJECT_SOURCE_DIR} ${unoptimised}
    --build-generator ${CMAKE_GENERATOR} --build-target fxdct --build-noclean
    --build-options -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O0
      -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} -Dxsimd_DIR=${xsimd_DIR}
      -DFXDCT_BUILD_TOOL=OFF -DFXDCT_BUILD_BENCH=OFF
    --test-command ${inspect} sharing ${unoptimised})
set_property(TEST "platform: back ends share no inline function" PROPERTY COST 100)

add_executable(fxdct-print-isas print_isas.cpp)
target_link_libraries(fxdct-print-isas PRIVATE fxdct::fxdct)

# An emulated CPU faults on the instructions that it lacks.
find_program(FXDCT_QEMU_X86_64 qemu-x86_64)
function(fxdct_add_cpu_tests cpu isas)
  set(qemu ${FXDCT_QEMU_X86_64} -cpu ${cpu})
  set(names "platform: ${cpu} gets ${isas}" "platform: ${cpu} runs the block transforms"
    "platform: ${cpu} runs the codec")
  list(GET names 0 detection)
  list(GET names 1 blocks)
  list(GET names 2 codec)
  add_test(NAME ${detection} COMMAND ${qemu} $<TARGET_FILE:fxdct-print-isas>)
  set_property(TEST ${detection} PROPERTY PASS_REGULAR_EXPRESSION "\\[ ${isas} \\]")
  add_test(NAME ${blocks} COMMAND ${qemu} $<TARGET_FILE:fxdct-test-block> [quick])
  add_test(NAME ${codec} COMMAND ${qemu} $<TARGET_FILE:fxdct-test-jpeg> [quick])
  if(NOT FXDCT_QEMU_X86_64)
    set_property(TEST ${names} PROPERTY DISABLED ON)
  endif()
endfunction()

fxdct_add_cpu_tests(core2duo "sse2 scalar")
fxdct_add_cpu_tests(Nehalem "sse2 scalar")
# The CPU has AVX2, but the system does not save its registers.
fxdct_add_cpu_tests(Haswell,-xsave "sse2 scalar")
fxdct_add_cpu_tests(Haswell "avx2 sse2 scalar")

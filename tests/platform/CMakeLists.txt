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

fxdct_add_test(platform SOURCES cpu_features_test.cpp)
target_include_directories(fxdct-test-platform PRIVATE ${PROJECT_SOURCE_DIR}/src
  ${PROJECT_SOURCE_DIR}/platform)

add_executable(fxdct-print-isas print_isas.cpp)
target_link_libraries(fxdct-print-isas PRIVATE fxdct::fxdct)

# Builds detection alone with further flags, and checks that it runs and asks the CPU only once.
function(fxdct_add_detection_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "COMPILE;LINK")
  set(library fxdct_detection_${name})
  add_library(${library} STATIC ${PROJECT_SOURCE_DIR}/platform/x86/x86_detection.cpp
    ${PROJECT_SOURCE_DIR}/src/base/isa.cpp)
  fxdct_configure_objects(${library})
  target_compile_options(${library} PRIVATE ${arg_COMPILE})
  add_executable(fxdct-count-cpuid-${name} count_cpuid.cpp)
  target_include_directories(fxdct-count-cpuid-${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(fxdct-count-cpuid-${name} PRIVATE ${library} ${arg_LINK})
  add_test(NAME "platform: ${name} detection asks the CPU once" COMMAND fxdct-count-cpuid-${name})
  set_property(TEST "platform: ${name} detection asks the CPU once" PROPERTY SKIP_RETURN_CODE 4)
  add_test(NAME "platform: ${name} detection has no state beyond its answer"
    COMMAND ${inspect} state $<TARGET_FILE:${library}>)
endfunction()

fxdct_add_detection_test(usual)
# A static program runs its resolvers before the stack protector has a value to compare with.
fxdct_add_detection_test(static COMPILE -O0 -fstack-protector-all LINK -static)
# Without glibc's headers it keeps the answer in a word, as it does on other systems.
fxdct_add_detection_test(freestanding COMPILE -ffreestanding)

find_program(FXDCT_QEMU_X86_64 qemu-x86_64)
function(fxdct_add_emulated_test cpu claim target)
  add_test(NAME "platform: ${cpu} ${claim}"
    COMMAND ${FXDCT_QEMU_X86_64} -cpu ${cpu} $<TARGET_FILE:${target}> ${ARGN})
  if(NOT FXDCT_QEMU_X86_64)
    set_property(TEST "platform: ${cpu} ${claim}" PROPERTY DISABLED ON)
  endif()
endfunction()

# Each CPU that follows `isas` gets just those back ends.
function(fxdct_expect_isas isas)
  foreach(cpu IN LISTS ARGN)
    fxdct_add_emulated_test(${cpu} "gets ${isas}" fxdct-print-isas)
    set_property(TEST "platform: ${cpu} gets ${isas}"
      PROPERTY PASS_REGULAR_EXPRESSION "\\[ ${isas} \\]")
  endforeach()
endfunction()

fxdct_expect_isas("avx2 sse2 scalar" Haswell EPYC Dhyana Haswell,vendor=CentaurHauls Haswell,-f16c)
# The last two lack the leaves of CPUID that would name the features.
fxdct_expect_isas("sse2 scalar" core2duo Nehalem SandyBridge Haswell,level=6
  Haswell,xlevel=0x80000000)
# QEMU calls SSE3 pni and LZCNT abm. Without xsave, the system does not save the wide registers.
foreach(feature pni ssse3 sse4.1 sse4.2 popcnt movbe xsave avx fma avx2 bmi1 bmi2 abm)
  fxdct_expect_isas("sse2 scalar" Haswell,-${feature})
endforeach()

# An emulated CPU faults on the instructions that it lacks.
foreach(cpu core2duo Nehalem Haswell,-xsave Haswell)
  fxdct_add_emulated_test(${cpu} "runs the block transforms" fxdct-test-block [quick])
  fxdct_add_emulated_test(${cpu} "runs the codec" fxdct-test-jpeg [quick])
endforeach()

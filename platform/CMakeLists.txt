# Chooses the family of back ends by asking the compiler, so that any toolchain file works.
include(CheckCXXSourceCompiles)

function(fxdct_target_has condition result)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  set(CMAKE_REQUIRED_QUIET ON)
  # Firmware projects often give the core's flags with add_compile_options.
  get_directory_property(options COMPILE_OPTIONS)
  list(FILTER options INCLUDE REGEX "^(-m|--target)")
  list(JOIN options " " CMAKE_REQUIRED_FLAGS)
  check_cxx_source_compiles("#if !(${condition})\n#error\n#endif\nint main() {}" ${result})
endfunction()

fxdct_target_has("__x86_64__ || __i386__" FXDCT_TARGET_X86)
fxdct_target_has("__ARM_NEON && !__ARM_BIG_ENDIAN" FXDCT_TARGET_NEON)
fxdct_target_has("__ARM_ARCH_PROFILE == 'M' && !__ARM_BIG_ENDIAN" FXDCT_TARGET_CORTEX_M)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
# On ARM, GCC spills less without its early scheduling, and by default copies the larger bundles of
# lanes through memory.
set(arm_flags "")
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(arm_flags -fno-schedule-insns --param=sra-max-scalarization-size-Ospeed=256)
endif()
set(xsimd_backends "")
if(FXDCT_TARGET_X86 AND FXDCT_SMALL_MEMORY)
  # The wider registers hold more than the one MCU of this profile.
  set(family x86)
  set(xsimd_backends sse2)
  fxdct_add_backend(sse2 ${here}/x86/sse2 -msse2)
  fxdct_add_backend(scalar ${here}/scalar)
elseif(FXDCT_TARGET_X86)
  set(family x86)
  set(xsimd_backends sse2 avx2 avx512)
  set(avx2_flags -mavx2 -mfma -mbmi -mbmi2 -mlzcnt -mpopcnt -mmovbe)
  fxdct_add_backend(sse2 ${here}/x86/sse2 -msse2)
  fxdct_add_backend(avx2 ${here}/x86/avx2 ${avx2_flags})
  # xsimd 14 refuses VBMI without IFMA, which every such CPU has.
  fxdct_add_backend(avx512 ${here}/x86/avx512 ${avx2_flags} -mavx512f -mavx512cd -mavx512dq
    -mavx512bw -mavx512vl -mavx512ifma -mavx512vbmi -mavx512vbmi2 -mavx512vnni)
  fxdct_add_backend(scalar ${here}/scalar)
elseif(FXDCT_TARGET_NEON)
  set(family neon)
  set(xsimd_backends neon)
  fxdct_add_backend(neon ${here}/neon ${arm_flags})
  fxdct_add_backend(scalar ${here}/scalar)
elseif(FXDCT_TARGET_CORTEX_M)
  # One back end, which the headers of this folder choose from the core's features.
  set(family cortex_m)
  fxdct_add_backend(native ${here}/cortex_m ${arm_flags})
else()
  set(family scalar)
  fxdct_add_backend(scalar ${here}/scalar)
endif()

get_target_property(backends fxdct FXDCT_BACKENDS)
list(TRANSFORM backends PREPEND fxdct_backend_)
foreach(target fxdct ${backends})
  target_compile_definitions(${target} PRIVATE FXDCT_FAMILY_HEADER="${family}/family.hpp")
endforeach()

if(xsimd_backends)
  include(${PROJECT_SOURCE_DIR}/cmake/xsimd.cmake)
  foreach(name IN LISTS xsimd_backends)
    target_include_directories(fxdct_backend_${name} SYSTEM PRIVATE ${FXDCT_XSIMD_INCLUDE_DIRS})
  endforeach()
endif()

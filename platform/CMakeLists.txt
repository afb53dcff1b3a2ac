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

# On ARM, GCC spills less without its early scheduling, and by default copies the larger bundles of
# lanes through memory.
set(arm_flags "")
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(arm_flags -fno-schedule-insns --param=sra-max-scalarization-size-Ospeed=256)
endif()
set(xsimd_backends "")
if(FXDCT_TARGET_X86 AND FXDCT_SMALL_MEMORY)
  # The wider registers hold more than the one MCU of this profile.
  set(xsimd_backends sse2)
  fxdct_add_backend(sse2 x86/sse2 -msse2)
  fxdct_add_backend(scalar scalar)
elseif(FXDCT_TARGET_X86)
  set(xsimd_backends sse2 avx2 avx512)
  set(avx2_flags -mavx2 -mfma -mbmi -mbmi2 -mlzcnt -mpopcnt -mmovbe)
  fxdct_add_backend(sse2 x86/sse2 -msse2)
  fxdct_add_backend(avx2 x86/avx2 ${avx2_flags})
  # xsimd 14 refuses VBMI without IFMA, which every such CPU has.
  fxdct_add_backend(avx512 x86/avx512 ${avx2_flags} -mavx512f -mavx512cd -mavx512dq
    -mavx512bw -mavx512vl -mavx512ifma -mavx512vbmi -mavx512vbmi2 -mavx512vnni)
  fxdct_add_backend(scalar scalar)
elseif(FXDCT_TARGET_NEON)
  set(xsimd_backends neon)
  fxdct_add_backend(neon neon ${arm_flags})
  fxdct_add_backend(scalar scalar)
elseif(FXDCT_TARGET_CORTEX_M)
  fxdct_target_has("__ARM_FEATURE_MVE" FXDCT_TARGET_HELIUM)
  fxdct_target_has("__ARM_FEATURE_DSP" FXDCT_TARGET_DSP)
  if(FXDCT_TARGET_HELIUM)
    fxdct_add_backend(helium cortex_m/helium ${arm_flags})
    # The GNU assembler rejects the conditional conversion `vcvtne` that GCC can emit.
    set_property(SOURCE cortex_m/helium/helium_real.cpp APPEND PROPERTY COMPILE_OPTIONS
      $<$<CXX_COMPILER_ID:GNU>:-fno-if-conversion2>)
  elseif(FXDCT_TARGET_DSP)
    fxdct_add_backend(dsp cortex_m/dsp ${arm_flags})
  else()
    fxdct_add_backend(scalar scalar ${arm_flags})
  endif()
else()
  fxdct_add_backend(scalar scalar)
endif()

if(xsimd_backends)
  include(${PROJECT_SOURCE_DIR}/cmake/xsimd.cmake)
  foreach(name IN LISTS xsimd_backends)
    target_include_directories(fxdct_backend_${name} SYSTEM PRIVATE ${FXDCT_XSIMD_INCLUDE_DIRS})
  endforeach()
endif()

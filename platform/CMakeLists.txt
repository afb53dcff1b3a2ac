# Chooses the family of back ends, as family.hpp does.
fxdct_target_has("__x86_64__ || __i386__" FXDCT_TARGET_X86)
fxdct_target_has("__ARM_NEON && !__ARM_BIG_ENDIAN" FXDCT_TARGET_NEON)
fxdct_target_has("__ARM_ARCH_PROFILE == 'M' && !__ARM_BIG_ENDIAN" FXDCT_TARGET_CORTEX_M)

# On ARM and RISC-V, GCC spills less without its early scheduling, and by default copies the larger
# bundles of lanes through memory.
set(few_spills "")
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(few_spills -fno-schedule-insns --param=sra-max-scalarization-size-Ospeed=256)
endif()
set(xsimd_backends "")
if(FXDCT_TARGET_X86)
  target_sources(fxdct PRIVATE x86/x86_detection.cpp)
endif()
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
  if(few_spills AND CMAKE_SIZEOF_VOID_P EQUAL 8)
    # With 32 registers, scheduling costs a few instructions and saves an in-order core many cycles.
    list(REMOVE_ITEM few_spills -fno-schedule-insns)
    list(APPEND few_spills -fschedule-insns -fsched-pressure)
  endif()
  fxdct_add_backend(neon neon ${few_spills})
  fxdct_add_backend(scalar scalar)
elseif(FXDCT_TARGET_CORTEX_M)
  fxdct_target_has("__ARM_FEATURE_MVE" FXDCT_TARGET_HELIUM)
  fxdct_target_has("__ARM_FEATURE_DSP" FXDCT_TARGET_DSP)
  if(FXDCT_TARGET_HELIUM)
    # GCC spills a vector in one instruction only if it has a frame pointer.
    fxdct_add_backend(helium cortex_m/helium ${few_spills} $<$<CXX_COMPILER_ID:GNU>:-fno-omit-frame-pointer>)
    # The GNU assembler rejects the conditional conversion `vcvtne` that GCC can emit.
    set(no_conditional_conversion $<$<CXX_COMPILER_ID:GNU>:-fno-if-conversion2>)
    set_property(SOURCE cortex_m/helium/helium_real.cpp APPEND PROPERTY COMPILE_OPTIONS
      ${no_conditional_conversion})
    if(TARGET fxdct_cpp)
      target_compile_options(fxdct_cpp PRIVATE ${no_conditional_conversion})
    endif()
  else()
    if(FXDCT_TARGET_DSP)
      fxdct_add_backend(dsp cortex_m/dsp ${few_spills})
    else()
      fxdct_add_backend(scalar scalar ${few_spills})
    endif()
    # Compilers otherwise keep integers in FPU registers, which faults where the FPU is off.
    # GCC's -mgeneral-regs-only would also refuse the doubles of constant expressions.
    set(leave_fpu_alone -mno-implicit-float)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
      set(leave_fpu_alone -mfloat-abi=soft
        -include${CMAKE_CURRENT_SOURCE_DIR}/cortex_m/any_float_abi.hpp)
    endif()
    target_compile_options(fxdct PRIVATE ${leave_fpu_alone})
    set_property(SOURCE cortex_m/dsp/dsp_codec.cpp scalar/scalar_codec.cpp APPEND
      PROPERTY COMPILE_OPTIONS ${leave_fpu_alone})
  endif()
elseif(FXDCT_TARGET_FIRMWARE)
  fxdct_add_backend(scalar scalar ${few_spills})
else()
  fxdct_add_backend(scalar scalar)
endif()

if(xsimd_backends)
  include(${PROJECT_SOURCE_DIR}/cmake/xsimd.cmake)
  foreach(name IN LISTS xsimd_backends)
    target_include_directories(fxdct_backend_${name} SYSTEM PRIVATE ${FXDCT_XSIMD_INCLUDE_DIRS})
  endforeach()
endif()

/* Private: how the public calls are declared. */
#ifndef FXDCT_DETAIL_MACROS_H
#define FXDCT_DETAIL_MACROS_H

/* Whether the target has an operating system with memory to spare. */
#if (defined(__linux__) || defined(__unix__) || defined(__APPLE__) || defined(_WIN32) || \
     defined(__wasm__) || defined(__HAIKU__) || defined(__QNX__) || defined(_AIX)) &&    \
    !(defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M')
#define FXDCT_DETAIL_HOSTED 1
#else
#define FXDCT_DETAIL_HOSTED 0
#endif

/* Inlining lets the compiler find out which parts the options name. An unoptimised firmware that
 * lists its parts needs none of that, and is smaller with calls to optimised functions. */
#if !FXDCT_DETAIL_HOSTED && !defined(__OPTIMIZE__) && !defined(__clang__) && \
    (defined(FXDCT_ENCODER_PARTS) || defined(FXDCT_DECODER_PARTS)) &&        \
    !defined(FXDCT_DETAIL_DEFINE_CALLS)
#define FXDCT_DETAIL_INLINING __attribute__((optimize("Os", "inline", "omit-frame-pointer")))
#define FXDCT_DETAIL_CALL static inline FXDCT_DETAIL_INLINING
#else
#define FXDCT_DETAIL_INLINING __attribute__((always_inline))
#endif

#ifdef __cplusplus
#define FXDCT_DETAIL_INLINE inline FXDCT_DETAIL_INLINING
#else
#define FXDCT_DETAIL_INLINE static inline FXDCT_DETAIL_INLINING
#endif
#define FXDCT_DETAIL_NODISCARD __attribute__((warn_unused_result))
#define FXDCT_DETAIL_PURE __attribute__((pure))

/* The calls marked FXDCT_DETAIL_CALL have their bodies in this folder. In firmware, and in a
 * program that lists its parts, they are inlined, so that the linker sees only the parts that are
 * named. Other programs call the library's copies, which src/base/symbols.cpp makes. So does every
 * user of the shared library, which does not export the parts. */
#if defined(FXDCT_DETAIL_DEFINE_CALLS)
#define FXDCT_DETAIL_BODIES 1
#ifndef FXDCT_DETAIL_CALL
#define FXDCT_DETAIL_CALL
#endif
#elif !FXDCT_DETAIL_HOSTED || \
    (!defined(FXDCT_SHARED) && (defined(FXDCT_ENCODER_PARTS) || defined(FXDCT_DECODER_PARTS)))
#define FXDCT_DETAIL_BODIES 1
#ifndef FXDCT_DETAIL_CALL
#define FXDCT_DETAIL_CALL FXDCT_DETAIL_INLINE
#endif
#else
#define FXDCT_DETAIL_BODIES 0
#define FXDCT_DETAIL_CALL
#endif

#endif

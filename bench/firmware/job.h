/* The call that the harness measures. */
#ifndef FXDCT_JOB_H
#define FXDCT_JOB_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Job {
  uint32_t width;
  uint32_t height;
  const uint8_t* input;
  size_t input_size;
  uint8_t* output;
  size_t output_size; /* the capacity before the call, and the bytes written after it */
  uint8_t* workspace;
  size_t workspace_size; /* set by the call to what the library asks for */
} Job;

/* A job lists its parts, as a firmware should. The tests also build it with JOB_UNLISTED, and with
 * JOB_RUN_TIME, which hides the values of its options from the compiler. */
#define JOB_METHOD_PART (JOB_METHOD == FXDCT_METHOD_AAN ? FXDCT_PART_AAN : FXDCT_PART_LOEFFLER)
#ifdef JOB_RUN_TIME
#define JOB_OPTIONS(options)                     \
  __extension__({                                \
    __typeof__(&(options)) pointer = &(options); \
    __asm__("" : "+r"(pointer) : "m"(options));  \
    pointer;                                     \
  })
#else
#define JOB_OPTIONS(options) (&(options))
#endif

/* Returns an fxdct_status. */
int run_job(Job* job);

#ifdef __cplusplus
}
#endif

#endif

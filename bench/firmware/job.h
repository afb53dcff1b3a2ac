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

/* Returns an fxdct_status. */
int run_job(Job* job);

#ifdef __cplusplus
}
#endif

#endif

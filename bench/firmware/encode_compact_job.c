/* The job "encode" with `compact`. */
#define JOB_COMPACT 1
#include "encode_job.c"  // NOLINT(bugprone-suspicious-include)

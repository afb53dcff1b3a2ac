/* A progressive JPEG with all its coefficients in RAM, as from a source that cannot seek. */
#define JOB_WAY_PART FXDCT_PART_MULTI_SCAN
#include "progressive.h"

int run_job(Job* job) { return decode_in_least_memory(job); }

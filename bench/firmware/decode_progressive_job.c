/* A progressive JPEG with a cursor in each scan, and no store of coefficients. */
#define JOB_WAY_PART FXDCT_PART_SEEKING_MULTI_SCAN
#include "progressive.h"

int run_job(Job* job) { return decode_in_least_memory(job); }

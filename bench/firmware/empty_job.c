/* The program that flash and static RAM are measured against. */
#include "job.h"

int run_job(Job* job) {
  job->output_size = 0;
  return 0;
}

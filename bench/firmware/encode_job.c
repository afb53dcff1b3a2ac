/* A frame of RGB565 to a JPEG in memory. */
#include "job.h"

#ifndef JOB_COMPACT
#define JOB_COMPACT 0
#endif
#ifndef JOB_UNLISTED
#define FXDCT_ENCODER_PARTS \
  (FXDCT_PART_OF(FXDCT_FORMAT_RGB565_LE) | JOB_METHOD_PART | (JOB_COMPACT ? FXDCT_PART_COMPACT : 0))
#endif
#include "fxdct/fxdct.h"

int run_job(Job* job) {
  const fxdct_encoder_options options = {.width = job->width,
                                         .height = job->height,
                                         .format = FXDCT_FORMAT_RGB565_LE,
                                         .sampling = FXDCT_SAMPLING_420,
                                         .quality = 75,
                                         .method = JOB_METHOD,
                                         .compact = JOB_COMPACT};
  const fxdct_pixels pixels = {.data = {job->input}, .stride = {(ptrdiff_t)job->width * 2}};
  const fxdct_sink sink = {.buffer = job->output, .capacity = job->output_size};
  job->workspace_size = fxdct_encoder_workspace_size(JOB_OPTIONS(options));
  return fxdct_encode(JOB_OPTIONS(options), &pixels, &sink, job->workspace, job->workspace_size,
                      &job->output_size);
}

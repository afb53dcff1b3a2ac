/* A camera's YUYV, strip by strip, to a 4:2:2 JPEG in memory. */
#include "job.h"

#define FXDCT_ENCODER_PARTS (FXDCT_PART_OF(FXDCT_FORMAT_YUYV) | JOB_METHOD_PART)
#include "fxdct/fxdct.h"

enum { STRIP_ROWS = 8 };

int run_job(Job* job) {
  const fxdct_encoder_options options = {.width = job->width,
                                         .height = job->height,
                                         .format = FXDCT_FORMAT_YUYV,
                                         .sampling = FXDCT_SAMPLING_422,
                                         .quality = 75,
                                         .method = JOB_METHOD};
  const fxdct_sink sink = {.buffer = job->output, .capacity = job->output_size};
  job->workspace_size = fxdct_encoder_workspace_size(&options);
  fxdct_encoder encoder;
  fxdct_status status =
      fxdct_encoder_start(&encoder, &options, &sink, job->workspace, job->workspace_size);
  const size_t row_size = ((size_t)job->width + 1) / 2 * 4;
  for (uint32_t y = 0; y < job->height && status == FXDCT_OK; y += STRIP_ROWS) {
    const fxdct_pixels strip = {.data = {job->input + y * row_size},
                                .stride = {(ptrdiff_t)row_size}};
    const uint32_t left = job->height - y;
    status = fxdct_encoder_write(&encoder, &strip, left < STRIP_ROWS ? left : STRIP_ROWS);
  }
  return status == FXDCT_OK ? fxdct_encoder_finish(&encoder, &job->output_size) : status;
}

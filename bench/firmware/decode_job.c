/* A JPEG in memory to a frame of RGB565. */
#include "job.h"

#ifndef JOB_UNLISTED
#define FXDCT_DECODER_PARTS (FXDCT_PART_OF(FXDCT_FORMAT_RGB565_LE) | JOB_METHOD_PART)
#endif
#include "fxdct/fxdct.h"

static const fxdct_decoder_options options = {.format = FXDCT_FORMAT_RGB565_LE,
                                              .upsampling = FXDCT_UPSAMPLING_NEAREST,
                                              .common_only = true,
                                              .method = JOB_METHOD};
static fxdct_decoder decoder;

int run_job(Job* job) {
  fxdct_source source = {.data = job->input, .size = job->input_size};
  const fxdct_status status = fxdct_decoder_read_header(&decoder, &source, NULL);
  if (status != FXDCT_OK) {
    return status;
  }
  const fxdct_target target = {.pixels = job->output,
                               .stride = (ptrdiff_t)job->width * 2,
                               .width = job->width,
                               .height = job->height};
  job->output_size = (size_t)job->width * job->height * 2;
  job->workspace_size = fxdct_decoder_workspace_size(&decoder, JOB_OPTIONS(options));
  return fxdct_decoder_decode(&decoder, JOB_OPTIONS(options), &target, job->workspace,
                              job->workspace_size);
}

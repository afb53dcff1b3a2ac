/* A progressive JPEG in memory to a frame of RGB565, in the way that JOB_WAY_PART links. */
#ifndef FXDCT_PROGRESSIVE_H
#define FXDCT_PROGRESSIVE_H

#include "job.h"

#define FXDCT_DECODER_PARTS (FXDCT_PART_OF(FXDCT_FORMAT_RGB565_LE) | JOB_METHOD_PART | JOB_WAY_PART)
#include "fxdct/fxdct.h"

static const fxdct_decoder_options options = {
    .format = FXDCT_FORMAT_RGB565_LE, .upsampling = FXDCT_UPSAMPLING_NEAREST, .method = JOB_METHOD};
static fxdct_decoder decoder;

static inline int decode_in_least_memory(Job* job) {
  fxdct_source source = {.data = job->input, .size = job->input_size};
  fxdct_decoder_plan plan;
  fxdct_status status = fxdct_decoder_read_header(&decoder, &source, NULL);
  if (status == FXDCT_OK) {
    status = fxdct_decoder_make_plan(&decoder, &options, &plan);
  }
  if (status != FXDCT_OK) {
    return status;
  }
  const fxdct_target target = {.pixels = job->output, .width = job->width, .height = job->height};
  job->output_size = (size_t)job->width * job->height * 2;
  job->workspace_size = plan.least_workspace_size;
  return fxdct_decoder_decode(&decoder, &options, &target, job->workspace, job->workspace_size);
}

#endif

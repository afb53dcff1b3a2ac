/* A JPEG that is handed over 64 bytes at a time, to a frame of RGB565. */
#include "job.h"

#define FXDCT_DECODER_PARTS (FXDCT_PART_OF(FXDCT_FORMAT_RGB565_LE) | JOB_METHOD_PART)
#include "fxdct/fxdct.h"

enum { PIECE_SIZE = 64 };

static const fxdct_decoder_options options = {.format = FXDCT_FORMAT_RGB565_LE,
                                              .upsampling = FXDCT_UPSAMPLING_NEAREST,
                                              .common_only = true,
                                              .method = JOB_METHOD};
static fxdct_decoder decoder;

/* Whether to repeat the call that gave this status. */
static bool feed(fxdct_status status, fxdct_source* source, Job* job) {
  if (status == FXDCT_NEED_INPUT) {
    source->data = job->input;
    source->size = job->input_size < PIECE_SIZE ? job->input_size : PIECE_SIZE;
    source->open_ended = source->size > 0;
    job->input += source->size;
    job->input_size -= source->size;
  }
  return status == FXDCT_NEED_INPUT || status == FXDCT_AGAIN;
}

int run_job(Job* job) {
  fxdct_source source = {.open_ended = true};
  fxdct_status status = fxdct_decoder_open(&decoder, &source, 0);
  do {
    status = fxdct_decoder_parse_header(&decoder, NULL);
  } while (feed(status, &source, job));
  if (status != FXDCT_OK) {
    return status;
  }
  job->output_size = (size_t)job->width * job->height * 2;
  job->workspace_size = fxdct_decoder_workspace_size(&decoder, &options);
  status = fxdct_decoder_start(&decoder, &options, job->workspace, job->workspace_size);
  const fxdct_planes frame = {.data = {job->output}};
  fxdct_rectangle area;
  while (status == FXDCT_OK || feed(status, &source, job)) {
    status = fxdct_decoder_read_rows(&decoder, &frame, job->height, &area);
  }
  return status == FXDCT_END ? FXDCT_OK : status;
}

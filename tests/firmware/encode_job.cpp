// The measured encoder once more in C++, to show that the C++ headers link nothing further.
#include "job.h"

#ifndef JOB_UNLISTED
#define FXDCT_ENCODER_PARTS (FXDCT_PART_OF(FXDCT_FORMAT_RGB565_LE) | JOB_METHOD_PART)
#endif
#include "fxdct/fxdct.hpp"

int run_job(Job* job) {
  fxdct::EncoderOptions options;
  options.width = job->width;
  options.height = job->height;
  options.format = fxdct::Format::rgb565_le;
  options.method = fxdct::Method::aan;
  const fxdct::Pixels pixels(job->input, static_cast<std::ptrdiff_t>(job->width) * 2);
  job->workspace_size = fxdct::Encoder::workspace_size(*JOB_OPTIONS(options));
  return static_cast<int>(fxdct::encode(*JOB_OPTIONS(options), pixels,
                                        {job->output, job->output_size}, job->workspace,
                                        job->workspace_size, &job->output_size));
}

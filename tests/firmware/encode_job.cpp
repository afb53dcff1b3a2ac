// The measured encoder once more in C++, to show that the C++ headers link nothing further.
#include "fxdct/fxdct.hpp"
#include "job.h"

int run_job(Job* job) {
  fxdct::EncoderOptions options;
  options.width = job->width;
  options.height = job->height;
  options.format = fxdct::Format::rgb565_le;
  options.method = fxdct::Method::aan;
  const fxdct::Pixels pixels(job->input, static_cast<std::ptrdiff_t>(job->width) * 2);
  job->workspace_size = fxdct::Encoder::workspace_size(options);
  return static_cast<int>(fxdct::encode(options, pixels, {job->output, job->output_size},
                                        job->workspace, job->workspace_size, &job->output_size));
}

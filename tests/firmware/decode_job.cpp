// The measured decoder once more in C++, to show that the C++ headers link nothing further.
#include "job.h"

#ifndef JOB_UNLISTED
#define FXDCT_DECODER_PARTS (FXDCT_PART_OF(FXDCT_FORMAT_RGB565_LE) | JOB_METHOD_PART)
#endif
#include "fxdct/fxdct.hpp"

int run_job(Job* job) {
  static fxdct::Decoder decoder;
  fxdct::Source source(job->input, job->input_size);
  fxdct::Info info;
  const fxdct::Status status = decoder.read_header(source, info);
  if (status != fxdct::Status::ok) {
    return static_cast<int>(status);
  }
  fxdct::DecoderOptions options;
  options.format = fxdct::Format::rgb565_le;
  options.upsampling = fxdct::Upsampling::nearest;
  options.common_only = true;
  options.method = fxdct::Method::aan;
  const fxdct::Target target(job->output, static_cast<std::ptrdiff_t>(info.width) * 2, info.width,
                             info.height);
  job->output_size = std::size_t{info.width} * info.height * 2;
  job->workspace_size = decoder.workspace_size(*JOB_OPTIONS(options));
  return static_cast<int>(
      decoder.decode(*JOB_OPTIONS(options), target, job->workspace, job->workspace_size));
}

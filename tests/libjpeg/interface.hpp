// A libjpeg as a table of functions, so that one program can run two of them side by side.
#pragma once

#include <csetjmp>
#include <cstdio>
#include <string>
#include <vector>

#include "support/files.hpp"

// clang-format off
#include <jpeglib.h>
#include <jerror.h>

#define FXDCT_LIBJPEG_FUNCTIONS(X) \
  X(std_error) X(CreateCompress) X(CreateDecompress) X(destroy) X(abort) X(mem_src) X(mem_dest) \
  X(set_defaults) X(set_colorspace) X(set_quality) X(simple_progression) X(suppress_tables) \
  X(start_compress) X(write_scanlines) X(write_raw_data) X(write_marker) X(write_tables) \
  X(write_icc_profile) X(write_coefficients) X(copy_critical_parameters) X(finish_compress) \
  X(read_header) X(start_decompress) X(read_scanlines) X(skip_scanlines) X(crop_scanline) \
  X(read_raw_data) X(read_coefficients) X(finish_decompress) X(start_output) X(finish_output) \
  X(input_complete) X(has_multiple_scans) X(new_colormap) X(save_markers) X(read_icc_profile) \
  X(resync_to_restart)
// clang-format on

namespace fxdct::test {

struct Libjpeg {
#define FXDCT_MEMBER(name) decltype(&jpeg_##name) name;  // NOLINT(*-macro-parentheses)
  FXDCT_LIBJPEG_FUNCTIONS(FXDCT_MEMBER)
#undef FXDCT_MEMBER
};

/// fxdct's, from the static archive, and the system's, which is loaded apart from it.
const Libjpeg& our_libjpeg();
const Libjpeg& system_libjpeg();

/// All that a program saw of one job.
struct Outcome {
  int error = 0;
  std::vector<int> warnings;
  std::vector<long> facts;  ///< sizes, fields and results of calls
  Bytes bytes;              ///< the pixels, planes, blocks or file
};

/// Empty when they are equal, and otherwise how they differ.
std::string difference(const Outcome& ours, const Outcome& theirs);

/// An object of either kind whose handler notes messages in `outcome`, and leaves by longjmp.
class Session {
 public:
  Session(const Libjpeg& library, bool decompresses);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() { jpeg.destroy(&common); }

  /// Runs calls of the library, whose frames must need no destructor. Returns false after an error.
  template <class Calls>
  bool attempt(Calls calls) {
    outcome.error = 0;
    if (setjmp(escape_) != 0) {
      return false;
    }
    calls();
    return true;
  }

  template <class... Values>
  void note(Values... values) {
    (outcome.facts.push_back(static_cast<long>(values)), ...);
  }

  void keep(const void* data, std::size_t size);

  const Libjpeg& jpeg;
  Outcome outcome;
  union {
    jpeg_common_struct common;
    jpeg_compress_struct compressor;
    jpeg_decompress_struct decompressor;
  };

 private:
  jpeg_error_mgr errors_{};
  std::jmp_buf escape_{};
};

}  // namespace fxdct::test

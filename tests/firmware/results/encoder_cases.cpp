// Whole encodes, from every format to every sampling.
#include <cstring>
#include <initializer_list>

#include "case.hpp"

namespace results {
namespace {

/// A picture in one plane, or for NV12 and I420 in two or three.
class Frame {
 public:
  Frame(Case& test, const fxdct_encoder_options& options) {
    const auto content = static_cast<Content>(
        test.note("content", test.random(0, static_cast<std::uint32_t>(Content::count) - 1)));
    count_ = options.format == FXDCT_FORMAT_I420 ? 3 : options.format == FXDCT_FORMAT_NV12 ? 2 : 1;
    const std::size_t chroma_size = (options.width + 1) / 2 * (count_ == 2 ? 2 : 1);
    for (std::size_t i = 0; i < count_; ++i) {
      planes_[i] = i == 0
                       ? test.plane(fxdct_row_size(options.format, options.width), options.height)
                       : test.plane(chroma_size, (options.height + 1) / 2);
      test.fill(planes_[i], content);
    }
  }

  [[nodiscard]] fxdct_pixels from_row(std::uint32_t y) const {
    fxdct_pixels pixels{};
    for (std::size_t i = 0; i < count_; ++i) {
      pixels.data[i] = planes_[i].row(i == 0 ? y : y / 2);
      pixels.stride[i] = planes_[i].stride;
    }
    return pixels;
  }

 private:
  Plane planes_[3]{};
  std::size_t count_ = 0;
};

/// The first round has whole MCUs in aligned memory, as a camera gives them. The second is wider
/// than any back end's run.
void choose_settings(Case& test, unsigned round, fxdct_encoder_options& options) {
  test.note("format", options.format);
  test.note("sampling", options.sampling);
  test.note("method", options.method);
  test.aligned = test.note("aligned", round == 0);
  options.width = test.note("width", round == 0   ? 16 * test.random(1, 4)
                                     : round == 1 ? test.random(130, 300)
                                                  : test.random(1, 50));
  options.height = test.note("height", round == 0 ? 32 : test.random(1, round == 1 ? 18 : 40));
  options.quality =
      test.note("quality", test.one_in(5) ? 100 : static_cast<int>(test.random(1, 99)));
  if (options.format >= FXDCT_FORMAT_YUYV && test.one_in(2)) {
    options.range = test.note("range", FXDCT_RANGE_VIDEO);
  }
  if (test.one_in(4)) {
    options.restart_interval = test.note("restart", static_cast<std::uint16_t>(test.random(1, 5)));
  }
  options.optimize = test.note("optimize", test.one_in(5));
}

fxdct_status encode(Case& test, const fxdct_encoder_options& options, const Frame& frame,
                    const fxdct_sink& sink, std::uint32_t strip_rows, std::size_t* size) {
  const std::size_t workspace_size = fxdct_encoder_workspace_size(&options);
  fxdct_encoder encoder;
  fxdct_status status =
      fxdct_encoder_start(&encoder, &options, &sink, test.bytes(workspace_size), workspace_size);
  for (std::uint32_t y = 0; y < options.height && status == FXDCT_OK; y += strip_rows) {
    const fxdct_pixels strip = frame.from_row(y);
    const std::uint32_t left = options.height - y;
    status = fxdct_encoder_write(&encoder, &strip, left < strip_rows ? left : strip_rows);
  }
  return status == FXDCT_OK ? fxdct_encoder_finish(&encoder, size) : status;
}

bool record_chunk(void* test, const std::uint8_t* data, std::size_t size) {
  static_cast<Case*>(test)->record(data, size);
  return true;
}

void encoder_case(fxdct_encoder_options options, unsigned round) {
  Case test("encode");
  choose_settings(test, round, options);
  const Frame frame(test, options);
  const std::uint32_t strip_rows =
      test.note("strip", options.optimize || test.one_in(2) ? options.height : 16);
  std::size_t size = 0;
  if (test.one_in(3)) {
    const std::size_t capacity = test.note("chunk", test.random(1, 80));
    const fxdct_sink sink{test.bytes(capacity), capacity, record_chunk, &test};
    test.expect(encode(test, options, frame, sink, strip_rows, &size));
  } else {
    const std::size_t capacity = fxdct_encoder_max_size(&options);
    const fxdct_sink sink{test.bytes(capacity), capacity, nullptr, nullptr};
    test.expect(encode(test, options, frame, sink, strip_rows, &size));
    test.record(sink.buffer, size);
    if (test.one_in(6)) {
      const fxdct_sink exact{test.bytes(size), size, nullptr, nullptr};
      test.expect(encode(test, options, frame, exact, strip_rows, nullptr));
      test.require(std::memcmp(exact.buffer, sink.buffer, size) == 0, "an exact buffer differs");
      const fxdct_sink tight{test.bytes(size - 1), size - 1, nullptr, nullptr};
      test.expect(encode(test, options, frame, tight, strip_rows, nullptr),
                  FXDCT_ERROR_OUTPUT_FULL);
    }
  }
  test.note("size", size);
}

}  // namespace

void run_encoder_cases() {
  fxdct_encoder_options options{};
  for (int format = 0; format <= FXDCT_FORMAT_I420; ++format) {
    options.format = static_cast<fxdct_format>(format);
    for (int sampling = 0; sampling <= FXDCT_SAMPLING_GRAY; ++sampling) {
      options.sampling = static_cast<fxdct_sampling>(sampling);
      for (const fxdct_method method : {FXDCT_METHOD_LOEFFLER, FXDCT_METHOD_AAN}) {
        options.method = method;
        for (unsigned round = 0; round < 4; ++round) {
          encoder_case(options, round);
        }
      }
    }
  }
}

}  // namespace results

// Whole encodes, from every format to every sampling.
#include <cstring>

#include "case.hpp"

namespace results {
namespace {

/// A picture in one, two or three planes.
class Frame {
 public:
  Frame(Case& test, const fxdct_encoder_options& options) {
    const auto content = static_cast<Content>(
        test.note("content", test.random(0, static_cast<std::uint32_t>(Content::count) - 1)));
    const fxdct_format format = options.format;
    const bool paired = format == FXDCT_FORMAT_NV12 || format == FXDCT_FORMAT_NV21;
    const bool planar =
        format == FXDCT_FORMAT_I420 || format == FXDCT_FORMAT_I422 || format == FXDCT_FORMAT_I444;
    count_ = planar ? 3 : paired ? 2 : 1;
    chroma_height_ = paired || format == FXDCT_FORMAT_I420 ? 2 : 1;
    const std::size_t chroma_size =
        format == FXDCT_FORMAT_I444 ? options.width : (options.width + 1) / 2 * (paired ? 2 : 1);
    for (std::size_t i = 0; i < count_; ++i) {
      planes_[i] = i == 0 ? test.plane(fxdct_row_size(format, options.width), options.height)
                          : test.plane(chroma_size, (options.height - 1) / chroma_height_ + 1);
      test.fill(planes_[i], content);
    }
  }

  [[nodiscard]] fxdct_pixels from_row(std::uint32_t y) const {
    fxdct_pixels pixels{};
    for (std::size_t i = 0; i < count_; ++i) {
      pixels.data[i] = planes_[i].row(i == 0 ? y : y / chroma_height_);
      pixels.stride[i] = planes_[i].stride;
    }
    return pixels;
  }

 private:
  Plane planes_[3]{};
  std::size_t count_ = 0;
  std::uint32_t chroma_height_ = 1;
};

template <class Call>
fxdct_status insist(Call call) {
  fxdct_status status = call();
  while (status == FXDCT_SINK_BUSY) {
    status = call();
  }
  return status;
}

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
  options.any_rows = test.note("any_rows", test.one_in(3));
  options.progressive = test.note("progressive", test.one_in(6));
  options.compact = test.note("compact", options.format < FXDCT_FORMAT_GRAY16 && test.one_in(3));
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
    status = insist([&] {
      return fxdct_encoder_write(&encoder, &strip, left < strip_rows ? left : strip_rows);
    });
  }
  return status == FXDCT_OK ? insist([&] { return fxdct_encoder_finish(&encoder, size); }) : status;
}

bool record_chunk(void* test, const std::uint8_t* data, std::size_t size) {
  static_cast<Case*>(test)->record(data, size);
  return true;
}

/// Compares what it takes with a file, and is busy for every other offer.
struct BusySink {
  Case& test;
  const std::uint8_t* expected;
  std::size_t left;
  bool busy;

  static std::ptrdiff_t offer(void* context, const std::uint8_t* data, std::size_t size) {
    auto& self = *static_cast<BusySink*>(context);
    self.busy = !self.busy;
    const std::size_t taken = self.busy ? 0 : self.test.random(1, static_cast<std::uint32_t>(size));
    if (taken > self.left || std::memcmp(data, self.expected, taken) != 0) {
      return -1;
    }
    self.expected += taken;
    self.left -= taken;
    return static_cast<std::ptrdiff_t>(taken);
  }
};

void check_other_sinks(Case& test, const fxdct_encoder_options& options, const Frame& frame,
                       const std::uint8_t* file, std::size_t size) {
  if (test.one_in(6)) {
    const fxdct_sink exact{test.bytes(size), size, nullptr, nullptr, nullptr};
    test.expect(encode(test, options, frame, exact, options.height, nullptr));
    test.require(std::memcmp(exact.buffer, file, size) == 0, "an exact buffer differs");
    const fxdct_sink tight{test.bytes(size - 1), size - 1, nullptr, nullptr, nullptr};
    test.expect(encode(test, options, frame, tight, options.height, nullptr),
                FXDCT_ERROR_OUTPUT_FULL);
  } else if (test.one_in(4)) {
    BusySink busy{test, file, size, false};
    const std::size_t capacity = test.note("busy", test.random(8, 200));
    const fxdct_sink sink{test.bytes(capacity), capacity, nullptr, &busy, BusySink::offer};
    test.expect(encode(test, options, frame, sink, options.height, nullptr));
    test.require(busy.left == 0, "a busy sink has lost bytes");
  }
}

void encoder_case(fxdct_encoder_options options, unsigned round) {
  Case test("encode");
  choose_settings(test, round, options);
  const Frame frame(test, options);
  const std::uint32_t strip_rows =
      test.note("strip", options.any_rows                     ? test.random(1, 20)
                         : options.optimize || test.one_in(2) ? options.height
                                                              : 16);
  std::size_t size = 0;
  if (test.one_in(3)) {
    const std::size_t capacity = test.note("chunk", test.random(1, 80));
    const fxdct_sink sink{test.bytes(capacity), capacity, record_chunk, &test, nullptr};
    test.expect(encode(test, options, frame, sink, strip_rows, &size));
  } else {
    const std::size_t capacity = fxdct_encoder_max_size(&options);
    const fxdct_sink sink{test.bytes(capacity), capacity, nullptr, nullptr, nullptr};
    test.expect(encode(test, options, frame, sink, strip_rows, &size));
    test.record(sink.buffer, size);
    check_other_sinks(test, options, frame, sink.buffer, size);
  }
  test.note("size", size);
}

/// The search and the governor must not depend on the size of a word or of a run.
void budget_case(unsigned round) {
  Case test("encode within a budget");
  fxdct_encoder_options options{};
  options.format = round % 4 == 0 ? FXDCT_FORMAT_BAYER_RGGB : FXDCT_FORMAT_YUYV;
  options.sampling = static_cast<fxdct_sampling>(round % 5);
  options.method = static_cast<fxdct_method>(round / 5 % 2);
  choose_settings(test, round % 3, options);
  const Frame frame(test, options);
  fxdct_budget_state state{};
  options.budget_state = &state;
  options.max_bytes = 1;
  const fxdct_sink sink{test.bytes(60), 60, record_chunk, &test, nullptr};
  test.expect(encode(test, options, frame, sink, options.height, nullptr), FXDCT_ERROR_BUDGET);
  options.max_bytes = test.note("smallest", state.smallest_size) +
                      (options.width * options.height >> test.random(0, 7));
  const bool takes_strips = options.any_rows || !options.optimize;
  const std::uint32_t heights[] = {options.height, takes_strips ? 16 : options.height};
  for (const std::uint32_t rows : heights) {
    std::size_t size = 0;
    test.expect(encode(test, options, frame, sink, rows, &size));
    test.require(size <= options.max_bytes, "the budget is exceeded");
    test.note("used", state.quality);
  }
}

/// Blocks that touch the picture, most of whose values are zero.
void draw_component(Case& test, const fxdct_coefficients& picture, fxdct_component& component) {
  component.columns = (picture.width + 7) / 8;
  component.rows = (picture.height + 7) / 8;
  const std::size_t count = std::size_t{64} * component.columns * component.rows;
  component.blocks = reinterpret_cast<std::int16_t*>(test.bytes(2 * count, 4));
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint32_t largest = test.one_in(5) ? 1023 >> test.random(0, 9) : 0;
    component.blocks[i] = static_cast<std::int16_t>(test.random(0, 2 * largest) - largest);
  }
  for (std::uint16_t& step : component.steps) {
    step = static_cast<std::uint16_t>(test.random(1, 260));
  }
  component.horizontal_sampling = static_cast<std::uint8_t>(test.random(1, 3));
  component.vertical_sampling = static_cast<std::uint8_t>(test.random(1, 2));
}

void coefficients_case(unsigned round) {
  Case test("encode blocks");
  fxdct_coefficients& picture = *test.array<fxdct_coefficients>(1);
  picture.width = test.note("width", test.random(1, 50));
  picture.height = test.note("height", test.random(1, 40));
  picture.precision = 8;
  picture.component_count = static_cast<std::uint8_t>(1 + round % 4);
  picture.color_space = static_cast<fxdct_color_space>(round % 4);
  for (std::uint8_t i = 0; i < picture.component_count; ++i) {
    picture.components[i].id = picture.components[i].table = i;
    draw_component(test, picture, picture.components[i]);
  }
  fxdct_encoder_options options{};
  options.optimize = round % 3 == 1;
  options.progressive = round % 3 == 2;
  options.restart_interval = static_cast<std::uint16_t>(test.random(0, 3));
  const std::size_t size = fxdct_encoder_coefficients_workspace_size(&options, &picture);
  const fxdct_sink sink{test.bytes(50), 50, record_chunk, &test, nullptr};
  test.expect(
      fxdct_encode_coefficients(&options, &picture, &sink, test.bytes(size), size, nullptr));
}

}  // namespace

void run_encoder_cases() {
  fxdct_encoder_options options{};
  for (int format = 0; format <= FXDCT_FORMAT_RGB161616; ++format) {
    if (format > FXDCT_FORMAT_BAYER_GBRG && format < FXDCT_FORMAT_GRAY16) {
      continue;
    }
    options.format = static_cast<fxdct_format>(format);
    for (int sampling = 0; sampling <= FXDCT_SAMPLING_GRAY; ++sampling) {
      options.sampling = static_cast<fxdct_sampling>(sampling);
      for (unsigned round = 0; round < 4; ++round) {
        options.method = static_cast<fxdct_method>((format + round) % 2);
        encoder_case(options, round);
      }
    }
  }
  for (unsigned round = 0; round < 24; ++round) {
    coefficients_case(round);
    budget_case(round);
  }
}

}  // namespace results

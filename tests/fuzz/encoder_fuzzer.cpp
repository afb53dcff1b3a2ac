// Gives the encoder any parameters. It refuses the bad ones, and for the others writes the file of
// cjpeg (with aan, that of the scalar back end), or reports a buffer that is too short for it.
#include <algorithm>

#include "fuzz/choices.hpp"
#include "jpeg/encoding.hpp"

namespace fxdct::test {
namespace {

/// Each of the first four choices is out of range now and then.
EncoderOptions choose_options(Choices& choices) {
  EncoderOptions options;
  options.width = choices.word() % 700;
  options.height = choices.below(options.width > 100 ? 20 : 70);
  options.quality = static_cast<int>(choices.below(102));
  options.sampling = static_cast<Sampling>(choices.below(6));
  options.format = choices.pick(input_formats);
  options.range = static_cast<Range>(choices.below(2));
  options.restart_interval = static_cast<std::uint16_t>(choices.word() >> choices.below(17));
  options.optimize = choices.below(2) == 1;
  options.method = static_cast<Method>(choices.below(2));
  options.isa = choices.pick(available_isas());
  return options;
}

template <class Range>
void fill_from(const Bytes& data, std::size_t start, Range& range) {
  for (auto& value : range) {
    value = data.empty() ? 1 : data[start++ % data.size()];
  }
}

Status encode_into(std::size_t capacity, const Frame& frame, const EncoderOptions& options) {
  fxdct_pixels pixels{};
  for (std::size_t i = 0; i < frame.planes.size(); ++i) {
    pixels.data[i] = frame.planes[i].samples.data();
    pixels.stride[i] = static_cast<std::ptrdiff_t>(frame.planes[i].width);
  }
  Bytes file(capacity);
  Bytes workspace(Encoder::workspace_size(options));
  return encode(options, Pixels(pixels), Sink(file.data(), file.size()), workspace.data(),
                workspace.size());
}

void fuzz(Choices choices) {
  EncoderOptions options = choose_options(choices);
  const Bytes data = choices.data();
  Table tables[2];
  fill_from(data, 0, tables[0]);
  fill_from(data, 64, tables[1]);
  options.luminance_table = choices.below(4) == 0 ? &tables[0] : nullptr;
  options.chrominance_table = choices.below(4) == 0 ? &tables[1] : nullptr;
  Picture picture(std::max(options.width, 1U), std::max(options.height, 1U), 3);
  fill_from(data, 128, picture.samples);
  const Frame frame = make_frame(picture, options.format, options.range);
  const Delivery delivery{choices.below(2) == 1, choices.below(256)};
  const std::string context = describe(options, delivery);

  if (Encoder::max_size(options) == 0) {
    const Status status = encode_into(1000, frame, options);
    report(is_error(status) && status != Status::error_output_full ? "" : "not refused", context);
    return;
  }
  Random random(choices.below(256));
  EncoderOptions scalar = options;
  scalar.isa = Isa::scalar;
  const Bytes expected = options.method == Method::loeffler
                             ? expected_file(frame, options)
                             : run_encoder(frame, scalar, {}, random);
  report(difference(run_encoder(frame, options, delivery, random), expected), context);
  const Status status = encode_into(1 + choices.word() % (expected.size() - 1), frame, options);
  report(status == Status::error_output_full ? "" : status_text(status), context);
}

}  // namespace
}  // namespace fxdct::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fxdct::test::fuzz({data, size});
  return 0;
}

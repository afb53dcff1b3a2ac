// Gives the encoder any parameters. It refuses the bad ones, and for the others writes the file of
// cjpeg (with aan or `compact`, that of the scalar back end), or reports a buffer that is too short
// for it. A byte budget always holds.
#include <algorithm>
#include <stdexcept>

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
  const std::uint32_t flags = choices.below(256);
  options.optimize = (flags & 1) != 0;
  options.any_rows = (flags & 2) != 0;
  options.progressive = (flags & 4) != 0;
  options.compact = (flags & 8) != 0;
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

/// Bands and shifts from the data, in an order that is often valid and sometimes not.
std::vector<ScriptScan> choose_script(const Bytes& data, std::uint8_t components) {
  std::uint8_t bytes[12];
  fill_from(data, 7, bytes);
  std::vector<ScriptScan> script;
  const auto add_band = [&](std::uint8_t mask, int first, int last, int shift) {
    for (int previous = 0; shift >= 0; previous = shift--) {
      script.push_back({mask, std::uint8_t(first), std::uint8_t(last), std::uint8_t(previous),
                        std::uint8_t(shift), 0});
    }
  };
  add_band(components, 0, 0, bytes[0] % 5);
  for (int c = 0; components >> c != 0; ++c) {
    const int cut = bytes[1 + c] % 64;
    add_band(std::uint8_t(1 << c), 1, cut, bytes[4 + c] % 8);
    add_band(std::uint8_t(1 << c), cut + 1, 63, bytes[7 + c] % 4);
  }
  std::swap(script[bytes[10] % script.size()], script[bytes[11] % script.size()]);
  return script;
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

bool oracle_refuses(const Frame& frame, const EncoderOptions& options) {
  try {
    expected_file(frame, options);
  } catch (const std::runtime_error&) {
    return true;
  }
  return false;
}

void check_budget(const Frame& frame, EncoderOptions options, const Delivery& delivery,
                  std::size_t extra, Random& random) {
  options.max_bytes = smallest_size(options) + extra;
  const Bytes file = run_encoder(frame, options, delivery, random);
  const std::string context = describe(options, delivery);
  report(file.size() <= options.max_bytes ? "" : "the budget is exceeded", context);
  report(libjpeg::decode(file).height == options.height ? "" : "the picture is not whole", context);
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
  const Delivery delivery{choices.below(2) == 1, choices.below(256), choices.below(2) == 1};
  const bool gray = options.format == Format::gray8 || options.sampling == Sampling::gray;
  const std::vector<ScriptScan> script = choose_script(data, gray ? 1 : 7);
  options.scans = script.data();
  options.scan_count = choices.below(4) == 0 ? script.size() : 0;
  const std::string context = describe(options, delivery);

  if (Encoder::max_size(options) == 0) {
    const Status status = encode_into(1000, frame, options);
    report(is_error(status) && status != Status::error_output_full ? "" : "not refused", context);
    return;
  }
  if (encode_into(1, frame, options) == Status::error_scan_script) {
    return report(oracle_refuses(frame, options) ? "" : "a sound script is refused", context);
  }
  Random random(choices.below(256));
  EncoderOptions scalar = options;
  scalar.isa = Isa::scalar;
  const Bytes expected = options.method == Method::loeffler && !options.compact
                             ? expected_file(frame, options)
                             : run_encoder(frame, scalar, {}, random);
  report(difference(run_encoder(frame, options, delivery, random), expected), context);
  const Status status = encode_into(1 + choices.word() % (expected.size() - 1), frame, options);
  report(status == Status::error_output_full ? "" : status_text(status), context);
  if (choices.below(2) == 1) {
    check_budget(frame, options, delivery, choices.word() % expected.size(), random);
  }
}

}  // namespace
}  // namespace fxdct::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fxdct::test::fuzz({data, size});
  return 0;
}

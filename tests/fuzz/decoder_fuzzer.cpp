// Decodes any bytes twice with any options: from memory into a frame, and from a callback into
// tiles. Both stay inside their buffers and give the same status and pixels.
#include "fuzz/choices.hpp"
#include "jpeg/decoding.hpp"

namespace fxdct::test {
namespace {

/// Larger pictures take longer and reach no other code.
constexpr std::uint64_t most_pixels = 1 << 16;

Rectangle choose_crop(std::uint32_t width, std::uint32_t height, Choices& choices) {
  const std::uint32_t x = choices.word() % width;
  const std::uint32_t y = choices.word() % height;
  return {x, y, 1 + choices.word() % (width - x), 1 + choices.word() % (height - y)};
}

DecoderOptions choose_options(const Info& info, Choices& choices) {
  DecoderOptions options;
  options.format = choices.pick(output_formats);
  options.upsampling = static_cast<Upsampling>(choices.below(2));
  options.scale = 1U << choices.below(4);
  options.method = static_cast<Method>(choices.below(2));
  options.common_only = choices.below(4) == 0;
  options.isa = choices.pick(available_isas());
  if (choices.below(2) == 1) {
    options.crop = choose_crop(scaled_size(info.width, options.scale),
                               scaled_size(info.height, options.scale), choices);
  }
  return options;
}

void fuzz(Choices choices) {
  OpenFile open(choices.data());
  const Route route{1 + choices.below(256), true};
  Random random(choices.below(256));
  if (is_error(open.status)) {
    const Status streamed = run_decoder(open.file, {}, route, random).status;
    report(streamed == open.status ? "" : status_text(streamed), status_text(open.status));
    return;
  }
  const DecoderOptions options = choose_options(open.info, choices);
  (void)open.decoder.skip();
  if (std::uint64_t{open.info.width} * open.info.height > most_pixels) {
    return;
  }
  const Decoded direct = run_decoder(open.file, options, {}, random);
  const Decoded streamed = run_decoder(open.file, options, route, random);
  const std::string context = describe(options, route) + ": " + status_text(direct.status);
  report(streamed.status == direct.status ? "" : status_text(streamed.status), context);
  if (!is_error(direct.status)) {
    report(difference(streamed.pixels, direct.pixels), context);
    report(streamed.bytes_used == direct.bytes_used ? "" : "the bytes used differ", context);
  }
}

}  // namespace
}  // namespace fxdct::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fxdct::test::fuzz({data, size});
  return 0;
}

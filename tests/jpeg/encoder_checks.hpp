// Random requests for the encoder, and the check that every back end and delivery gives one file.
#pragma once

#include "jpeg/encoding.hpp"
#include "support/test.hpp"

namespace fxdct::test {

inline void check_file(const Frame& frame, EncoderOptions options, const Bytes& expected,
                       Random& random) {
  const std::uint32_t seed = random.next();
  for (const Isa isa : isas()) {
    Random chance(seed);
    options.isa = isa;
    const Delivery delivery = random_delivery(chance);
    INFO(describe(options, delivery));
    REQUIRE_SAME(run_encoder(frame, options, delivery, chance), expected);
  }
}

inline void check_against_cjpeg(const Picture& picture, const EncoderOptions& options,
                                Random& random) {
  const Frame frame = make_frame(picture, options.format, options.range);
  check_file(frame, options, expected_file(frame, options), random);
}

/// Mostly small, and sometimes wider than any back end's run of blocks.
inline Picture random_picture(Random& random) {
  const bool wide = random.one_in(8);
  const std::uint32_t width = 1 + random.below(wide ? 1200 : 100);
  const std::uint32_t height = 1 + random.below(wide ? 20 : 60);
  return draw_any(width, height, 3, random);
}

inline EncoderOptions random_options(const Picture& picture, Random& random) {
  EncoderOptions options = options_for(picture, random.pick(input_formats));
  options.range = random.pick({Range::full, Range::video});
  options.sampling = random.pick(samplings);
  options.quality = random.one_in(8) ? 100 : random.between(1, 100);
  options.restart_interval = std::uint16_t(random.one_in(3) ? random.between(1, 12) : 0);
  options.any_rows = random.one_in(3);
  return options;
}

}  // namespace fxdct::test

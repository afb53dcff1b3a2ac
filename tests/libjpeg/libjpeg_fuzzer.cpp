// The layer beside the system's libjpeg. The first four bytes seed the choices. With nothing after
// them both libraries write a picture, and otherwise both read the rest as a file.
#include <cstring>

#include "fuzz/choices.hpp"
#include "libjpeg/jobs.hpp"

using namespace fxdct::test;

namespace {

constexpr std::size_t most_pixels = 1 << 16;

/// Blocks are the same for any values. Samples are so only for values that a picture can give,
/// which a mutation does not keep, so there the sizes are compared.
void compare_readings(const Bytes& file, Random& random) {
  Reading reading = any_reading(random);
  reading.most_pixels = most_pixels;
  Outcome ours = read(our_libjpeg(), file, reading);
  if (may_differ(file, reading)) {
    return;
  }
  Outcome theirs = read(system_libjpeg(), file, reading);
  if (!theirs.warnings.empty()) {
    return;
  }
  if (theirs.error != 0 && ours.error == 0) {
    // libjpeg refuses some scans whose components are not in the frame's order.
    return report(theirs.error == JERR_BAD_COMPONENT_ID ? "" : difference(ours, theirs),
                  describe(reading));
  }
  if (theirs.error != 0 || (ours.error == 0 && !ours.warnings.empty())) {
    return;
  }
  if (reading.way != Reading::blocks) {
    ours.bytes.assign(ours.bytes.size(), 0);
    theirs.bytes.assign(theirs.bytes.size(), 0);
  }
  report(difference(ours, theirs), describe(reading));
}

/// No outcome is fixed here. The sanitisers judge.
void read_approximately(const Bytes& file, Random& random) {
  Reading reading = any_reading(random);
  reading.most_pixels = most_pixels / 4;
  reading.eighths = random.between(1, 16);
  reading.colors = random.pick({0, 0, 2, 8, 100, 256});
  reading.two_passes = random.one_in(2);
  reading.dither = J_DITHER_MODE(random.below(3));
  read(our_libjpeg(), file, reading);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* input, std::size_t size) {
  std::uint32_t seed = 0;
  if (size < sizeof seed) {
    return 0;
  }
  std::memcpy(&seed, input, sizeof seed);
  Random random(seed);
  const Bytes file(input + sizeof seed, input + size);
  if (file.empty()) {
    const Writing writing = any_writing(random);
    report(difference(write(our_libjpeg(), writing), write(system_libjpeg(), writing)),
           describe(writing));
  } else if (random.one_in(4)) {
    read_approximately(file, random);
  } else {
    compare_readings(file, random);
  }
  return 0;
}

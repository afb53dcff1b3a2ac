#include "block/reciprocal.hpp"

#include <cmath>
#include <cstdlib>

#include "lanes.hpp"
// The transforms are written over those lanes.
#include "block/aan.hpp"
#include "block/loeffler.hpp"
#include "support/test.hpp"

namespace fxdct::checked {
namespace {

/// What `Reciprocals` documents: floor(x multiplier / 2^(16 + shift) + 1/2).
int quantize(int x, Reciprocal reciprocal) {
  const int bits = 16 + reciprocal.shift;
  return (x * reciprocal.multiplier + (1 << (bits - 1))) >> bits;
}

bool suits_reciprocals(Reciprocal reciprocal) {
  return reciprocal.multiplier >= 1 << 14 && reciprocal.multiplier < 1 << 15 &&
         reciprocal.shift >= 1 && reciprocal.shift <= 12;
}

TEST_CASE("loeffler's reciprocals divide every value exactly, with halves away from zero") {
  for (int step = 1; step <= 255; ++step) {
    const Reciprocal reciprocal = reciprocal_of(step * Loeffler::forward_gain(0));
    CAPTURE(step, reciprocal.multiplier, reciprocal.shift);
    REQUIRE(suits_reciprocals(reciprocal));
    for (int x = -8192; x <= 8192; ++x) {
      const int size = (std::abs(x) + 4 * step) / (8 * step);
      const int expected = x < 0 ? -size : size;
      if (quantize(x, reciprocal) != expected) {
        FAIL(x << " gives " << quantize(x, reciprocal) << " instead of " << expected);
      }
    }
  }
}

TEST_CASE("aan's reciprocals are in range and accurate for every step and position") {
  for (int index = 0; index < 64; ++index) {
    const std::uint32_t gain = Aan::forward_gain(index);
    CAPTURE(index);
    REQUIRE(gain > 4 << 10);
    for (int step = 1; step <= 255; ++step) {
      const Reciprocal reciprocal = reciprocal_of(step * gain);
      const double divisor = step * gain / 1024.0;
      const double one = std::ldexp(divisor * reciprocal.multiplier, -16 - reciprocal.shift);
      if (!suits_reciprocals(reciprocal) || std::abs(one - 1) > 1.0 / (1 << 13)) {
        FAIL("step " << step << " gives " << reciprocal.multiplier << ", " << reciprocal.shift);
      }
    }
  }
}

}  // namespace
}  // namespace fxdct::checked

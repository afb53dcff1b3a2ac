#include "jpeg/encode/thinning.hpp"

#include "base/zigzag.hpp"

namespace fxdct {
namespace {

constexpr int pressure_knot = 16;

/// At every 16th pressure, for a usual photograph. At 48 the last values of +-1 go.
constexpr uint16_t shares_left[full_pressure / pressure_knot + 1] = {
    1024, 960, 865, 670, 610, 490, 430, 345, 275, 215, 165, 130, 100,
    78,   60,  46,  35,  24,  16,  10,  6,   4,   2,   1,   0};

}  // namespace

void Thinning::set_pressure(int wanted) {
  if (wanted == pressure) {
    return;
  }
  pressure = static_cast<int16_t>(wanted);
  const auto scale = static_cast<uint32_t>((32 + wanted % 32) << wanted / 32);
  for (size_t k = 0; k < 64; ++k) {
    limits[k] = static_cast<int16_t>(scale * (32U + zigzag.position[k]) / (32 * 96));
  }
  // An error in DC shows as a streak, so it comes last.
  limits[0] = static_cast<int16_t>(wanted == full_pressure ? INT16_MAX : limits[0] / 4);
}

unsigned share_left_at(int pressure) {
  const int knot = lesser(pressure, full_pressure - 1) / pressure_knot;
  const int fall = shares_left[knot] - shares_left[knot + 1];
  return static_cast<unsigned>(shares_left[knot] -
                               fall * (pressure - knot * pressure_knot) / pressure_knot);
}

int pressure_to_leave(uint64_t share) {
  if (share >= shares_left[0]) {
    return 0;
  }
  const auto wanted = static_cast<int>(share);
  int knot = 0;
  while (shares_left[knot + 1] > wanted) {
    ++knot;
  }
  return knot * pressure_knot + divide_up(pressure_knot * (shares_left[knot] - wanted),
                                          shares_left[knot] - shares_left[knot + 1]);
}

int pressure_for_density(int usual, uint64_t bits_per_block) {
  const int excess = greater(static_cast<int>(lesser<uint64_t>(bits_per_block, 300)) - 40, 0);
  return lesser(usual + lesser(usual, 64) * excess / 128, full_pressure);
}

}  // namespace fxdct

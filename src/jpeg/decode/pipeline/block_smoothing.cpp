#include "jpeg/decode/pipeline/block_smoothing.hpp"

#include "base/compiler.hpp"

namespace fxdct {
namespace {

/// The share of each neighbour's DC in one coefficient, in 256ths, for the top left 3x3 of the
/// neighbours. The others mirror these, with the sign changed along a direction in which the
/// frequency is odd. The weights are `djpeg`'s, measured from its response to a single DC value.
using QuadrantWeights = int16_t[3][3];

/// The natural index of each smoothed zigzag position.
constexpr uint8_t smoothed_indices[smoothed_count] = {0, 1, 8, 16, 9, 2, 3, 10, 17, 24};

/// While no AC is known, these blur the picture, DC included.
constexpr QuadrantWeights blurring_weights[smoothed_count] = {
    {{-2, -6, -8}, {-6, 6, 42}, {-8, 42, 152}}, {{-1, -1, 0}, {-3, 13, 0}, {-3, 38, 0}},
    {{-1, -3, -3}, {-1, 13, 38}, {0, 0, 0}},    {{0, 0, 1}, {0, 2, 7}, {0, -5, -14}},
    {{-1, 0, 0}, {0, 9, 0}, {0, 0, 0}},         {{0, 0, 0}, {0, 2, -5}, {1, 7, -14}},
    {{0, 0, 0}, {0, 1, 0}, {0, 2, 0}},          {{0, 0, 0}, {0, 1, -3}, {0, 0, 0}},
    {{0, 0, 0}, {0, 1, 0}, {0, -3, 0}},         {{0, 0, 0}, {0, 1, 2}, {0, 0, 0}},
};

/// Once some is known, these predict positions 1 to 5 and leave each block's mean alone.
constexpr int predicted_count = 5;
constexpr QuadrantWeights predicting_weights[predicted_count] = {
    {{0, 0, 0}, {0, 0, 0}, {-7, 50, 0}},   {{0, 0, -7}, {0, 0, 50}, {0, 0, 0}},
    {{0, 0, -1}, {0, 0, 13}, {0, 0, -24}}, {{0, -1, 0}, {-1, 10, 0}, {0, 0, 0}},
    {{0, 0, 0}, {0, 0, 0}, {-1, 13, -24}},
};

/// Within +-2^24, since the sizes of the weights add up to less than 2^9.
int32_t weigh_neighbours(const DcNeighbours& dc, const QuadrantWeights& weights, int index) {
  const int across = index % 2 == 0 ? 1 : -1;
  const int down = index / 8 % 2 == 0 ? 1 : -1;
  const auto weigh_row = [&](const int16_t* row, const int16_t* weight) {
    return weight[0] * (row[0] + across * row[4]) + weight[1] * (row[1] + across * row[3]) +
           weight[2] * row[2];
  };
  int32_t sum = weigh_row(dc[2], weights[2]);
  for (int row = 0; row < 2; ++row) {
    sum += weigh_row(dc[row], weights[row]) + down * weigh_row(dc[4 - row], weights[row]);
  }
  return sum;
}

/// The quantised coefficient at `index`, with halves away from zero and a size up to `limit`.
int16_t estimate_coefficient(const DcNeighbours& dc, const QuadrantWeights& weights,
                             const uint16_t* steps, int index, uint32_t limit) {
  const int32_t sum = weigh_neighbours(dc, weights, index);
  const uint32_t step = steps[index];
  // Taking the 256ths out first rounds the same, and keeps the division within 32 bits.
  const uint64_t scaled = uint64_t{steps[0]} * static_cast<uint32_t>(sum < 0 ? -sum : sum);
  const auto rounded = static_cast<uint32_t>((scaled + 128 * step) >> 8);
  const auto size = static_cast<int32_t>(lesser(rounded / step, limit));
  return static_cast<int16_t>(sum < 0 ? -size : size);
}

bool lacks_all_low_ac(const LowestBits& lowest_bits) {
  for (int position = 1; position < smoothed_count; ++position) {
    if (lowest_bits[position] >= 0) {
      return false;
    }
  }
  return true;
}

}  // namespace

bool allows_smoothing(const uint16_t* steps, const LowestBits& lowest_bits) {
  for (const int index : smoothed_indices) {
    if (steps[index] == 0) {
      return false;
    }
  }
  return lowest_bits[0] >= 0;
}

bool wants_smoothing(const LowestBits& lowest_bits) {
  for (int position = 1; position < smoothed_count; ++position) {
    if (lowest_bits[position] != 0) {
      return true;
    }
  }
  return false;
}

int smoothing_column(int column, int offset, int columns) {
  if (column + offset >= columns) {
    return columns == 2 ? 0 : columns - 1;
  }
  return greater(column + offset, 0);
}

int smoothing_row(int row, int offset, int rows, int factor) {
  const int mcu_row = row / factor;
  const int wanted = row + offset;
  // `djpeg` looks two rows away, into another MCU, only where two rows of MCUs lie that way.
  const bool leaves_mcu =
      wanted < mcu_row * factor || wanted >= lesser((mcu_row + 1) * factor, rows);
  const int mcu_rows_beyond = offset < 0 ? mcu_row : divide_up(rows, factor) - 1 - mcu_row;
  const bool falls_short = (offset == 2 || offset == -2) && leaves_mcu && mcu_rows_beyond < 2;
  return lesser(greater(falls_short ? row + offset / 2 : wanted, 0), rows - 1);
}

void smooth_block(const DcNeighbours& dc, const uint16_t* steps, const LowestBits& lowest_bits,
                  const int16_t* block, int16_t* smoothed) {
  if (smoothed != block) {
    __builtin_memcpy(smoothed, block, 64 * sizeof(int16_t));
  }
  if (!allows_smoothing(steps, lowest_bits)) {
    return;
  }
  const bool blurs = lacks_all_low_ac(lowest_bits);
  if (blurs) {
    smoothed[0] = estimate_coefficient(dc, blurring_weights[0], steps, 0, INT16_MAX);
  }
  const int last = blurs ? smoothed_count - 1 : predicted_count;
  for (int position = 1; position <= last; ++position) {
    const int index = smoothed_indices[position];
    const int8_t missing_bits = lowest_bits[position];
    if (missing_bits == 0 || smoothed[index] != 0) {
      continue;
    }
    // The bits that have come are zero, so the value lies in those that have not.
    const uint32_t limit = (1U << (missing_bits < 0 ? 15 : lesser<int>(missing_bits, 15))) - 1;
    const auto& weights = blurs ? blurring_weights[position] : predicting_weights[position - 1];
    smoothed[index] = estimate_coefficient(dc, weights, steps, index, limit);
  }
}

}  // namespace fxdct

#include "block/deep_kernels.hpp"

#define FXDCT_BACKEND deep_lane
#include "block/deep_lanes.hpp"
// The butterflies are written over those lanes.
#include "block/fold.hpp"
#include "block/loeffler.hpp"
#include "block/reduced.hpp"

namespace fxdct::FXDCT_BACKEND {
namespace {

constexpr int deep_level = 2048;
constexpr ptrdiff_t deep_sample_size = sizeof(uint16_t);

Words load_deep_sample(const uint8_t* row, int column) {
  uint16_t sample = 0;
  __builtin_memcpy(&sample, row + column * deep_sample_size, sizeof sample);
  return lesser<int>(sample, largest_deep_sample);
}

void store_deep_sample(uint8_t* row, int column, Words value) {
  const auto sample = static_cast<uint16_t>(
      lesser<Words>(greater<Words>(value + deep_level, 0), largest_deep_sample));
  __builtin_memcpy(row + column * deep_sample_size, &sample, sizeof sample);
}

/// Takes 8 times a coefficient, which is within +-2^17.
int16_t quantize_deep(Words value, uint32_t step) {
  const auto size = static_cast<uint32_t>(value < 0 ? -value : value);
  const auto quotient = static_cast<int>((size + 4 * step) / (8 * step));
  return static_cast<int16_t>(value < 0 ? -quotient : quotient);
}

FXDCT_KERNEL void forward_deep_block(const uint16_t* table, const uint8_t* samples,
                                     ptrdiff_t stride, int16_t* coefficients) {
  Lines rows[8];
  for (int row = 0; row < 8; ++row) {
    Loeffler::forward_rows<deep_level>(
        fold(make_lines([&](int i) { return load_deep_sample(samples + row * stride, i); })),
        [&](int column, Words y) { rows[row][column] = y; });
  }
  for (int column = 0; column < 8; ++column) {
    const Lines y = collect_lines([&](auto put) {
      Loeffler::forward_columns(fold(make_lines([&](int i) { return rows[i][column]; })), put);
    });
    for (int row = 0; row < 8; ++row) {
      coefficients[8 * row + column] = quantize_deep(y[row], table[8 * row + column]);
    }
  }
}

/// Each block becomes `size` x `size` samples.
template <class Transform, int size>
FXDCT_KERNEL void inverse_deep_run(const uint16_t* table, const int16_t* coefficients, size_t count,
                                   uint8_t* samples, ptrdiff_t stride) {
  for (; count > 0; --count, coefficients += 64, samples += size * deep_sample_size) {
    Lines columns[8];
    for (int column = 0; column < 8; ++column) {
      columns[column] = Transform::template inverse_columns<8>(make_lines([&](int i) {
        return Transform::dequantize(coefficients[8 * i + column], table, 8 * i + column);
      }));
    }
    for (int row = 0; row < size; ++row) {
      const Lines y =
          Transform::template inverse_rows<8>(make_lines([&](int i) { return columns[i][row]; }));
      for (int column = 0; column < size; ++column) {
        store_deep_sample(samples + row * stride, column, y[column]);
      }
    }
  }
}

}  // namespace
}  // namespace fxdct::FXDCT_BACKEND

#undef FXDCT_BACKEND

namespace fxdct {

void deep_forward(const uint16_t* table, const uint8_t* samples, ptrdiff_t stride, size_t count,
                  int16_t* coefficients) {
  for (size_t i = 0; i < count; ++i) {
    deep_lane::forward_deep_block(table, samples + 8 * sizeof(uint16_t) * i, stride,
                                  coefficients + 64 * i);
  }
}

void deep_inverse(const uint16_t* table, const int16_t* coefficients, size_t count,
                  uint8_t* samples, ptrdiff_t stride) {
  deep_lane::inverse_deep_run<deep_lane::Loeffler, 8>(table, coefficients, count, samples, stride);
}

void deep_inverse_half(const uint16_t* table, const int16_t* coefficients, size_t count,
                       uint8_t* samples, ptrdiff_t stride) {
  deep_lane::inverse_deep_run<deep_lane::Reduced<4>, 4>(table, coefficients, count, samples,
                                                        stride);
}

void deep_inverse_quarter(const uint16_t* table, const int16_t* coefficients, size_t count,
                          uint8_t* samples, ptrdiff_t stride) {
  deep_lane::inverse_deep_run<deep_lane::Reduced<2>, 2>(table, coefficients, count, samples,
                                                        stride);
}

void deep_inverse_eighth(const uint16_t* table, const int16_t* coefficients, size_t count,
                         uint8_t* samples, ptrdiff_t /*stride*/) {
  for (size_t i = 0; i < count; ++i) {
    const int64_t mean = (int64_t{coefficients[64 * i]} * table[0] + 4) >> 3;
    deep_lane::store_deep_sample(samples + sizeof(uint16_t) * i, 0, mean);
  }
}

}  // namespace fxdct

// Saving bytes once the tables are written, by dropping the least of the quantised values.
#pragma once

#include "base/dispatch.hpp"
#include "jpeg/mcu.hpp"

namespace fxdct {

/// At a pressure of 0 nothing is dropped, and at this one everything. The limits double with each
/// 32, and are lower for low frequencies.
constexpr int full_pressure = 384;

struct Thinning {
  /// AC values up to these become zero, and such a change of DC is not made.
  int16_t limits[64];
  int16_t previous[3];  ///< the DC value of each component
  int16_t pressure;

  void set_pressure(int wanted);

  FXDCT_INLINE void thin(int16_t* __restrict block, size_t component) {
    const int change = block[0] - previous[component];
    previous[component] = greater(change, -change) > limits[0] ? block[0] : previous[component];
    for (int k = 0; k < 64; ++k) {
      const int16_t magnitude = greater(block[k], static_cast<int16_t>(-block[k]));
      block[k] = magnitude > limits[k] ? block[k] : int16_t{0};
    }
    block[0] = previous[component];
  }
};

/// About how many 1024ths of the bytes above a flat picture's are left at a pressure.
unsigned share_left_at(int pressure);

/// The least pressure that leaves no more than such a share.
int pressure_to_leave(uint64_t share);

/// Those two hold at about 40 bits a block. Denser blocks have larger values, and need this
/// pressure in place of the `usual` one.
int pressure_for_density(int usual, uint64_t bits_per_block);

/// Thins MCUs `first` to `end` - 1.
using ThinningKernel = void(Thinning& thinning, const BlockSlot* slots, size_t slot_count,
                            int16_t* coefficients, size_t first, size_t end);

template <Isa isa>
struct ThinningKernels {
  static ThinningKernel thin;
};

}  // namespace fxdct

// The 8x8 transforms and quantisation. c/block.h states the ranges and scales in full.
//
// Coefficients and tables are in natural order, index 8 v + u. Strides are in bytes.
#pragma once

#include "fxdct/c/block.h"
#include "fxdct/common.hpp"

namespace fxdct {

/// Quantisation steps.
using Table = std::array<std::uint16_t, 64>;

/// The example tables of ITU-T T.81, annex K. They are the tables of quality 50.
[[nodiscard]] Table luminance_table();
[[nodiscard]] Table chrominance_table();

/// Entry k is the natural index of the k-th coefficient in zigzag order.
inline constexpr const auto& zigzag_order = fxdct_zigzag_order;

/// Scales `base` to a quality of 1 to 100 as libjpeg does, and holds the steps to 1..255.
inline Status scale_table(const Table& base, int quality, Table& table) {
  return static_cast<Status>(fxdct_scale_table(base.data(), quality, table.data()));
}

/// The blocks that cover a plane.
[[nodiscard]] constexpr std::size_t block_count(std::size_t width, std::size_t height) {
  return ((width + 7) / 8) * ((height + 7) / 8);
}

/// Level shift by 128, DCT and quantisation. A coefficient is the orthonormal DCT-II value over its
/// step, rounded to nearest: within -1024..1023. The other calls need a successful `init`.
class ForwardPlan {
 public:
  /// Steps are 1 to 255.
  FXDCT_DETAIL_INLINE Status init(const Table& table, Method method = Method::loeffler,
                                  Isa isa = Isa::best) {
    return static_cast<Status>(fxdct_forward_init(
        &plan_, table.data(), static_cast<fxdct_method>(method), static_cast<fxdct_isa>(isa)));
  }

  void block(const std::uint8_t* pixels, std::ptrdiff_t stride, std::int16_t* coefficients) const {
    blocks(pixels, stride, 1, coefficients);
  }

  /// `count` horizontally adjacent blocks into 64 `count` values.
  void blocks(const std::uint8_t* pixels, std::ptrdiff_t stride, std::size_t count,
              std::int16_t* coefficients) const {
    fxdct_forward_blocks(&plan_, pixels, stride, count, coefficients);
  }

  /// A plane into `block_count(width, height)` blocks. Partial blocks repeat the last column and
  /// row.
  void plane(const std::uint8_t* pixels, std::ptrdiff_t stride, std::size_t width,
             std::size_t height, std::int16_t* coefficients) const {
    fxdct_forward_plane(&plan_, pixels, stride, width, height, coefficients);
  }

 private:
  fxdct_forward_plan plan_{};
};

/// Dequantisation, inverse DCT, level shift and clamp to 0..255. Coefficients that no 8-bit picture
/// gives yield some picture. The other calls need a successful `init`.
class InversePlan {
 public:
  /// Steps are 1 to 65535.
  FXDCT_DETAIL_INLINE Status init(const Table& table, Method method = Method::loeffler,
                                  Isa isa = Isa::best) {
    return static_cast<Status>(fxdct_inverse_init(
        &plan_, table.data(), static_cast<fxdct_method>(method), static_cast<fxdct_isa>(isa)));
  }

  void block(const std::int16_t* coefficients, std::uint8_t* pixels, std::ptrdiff_t stride) const {
    blocks(coefficients, 1, pixels, stride);
  }

  void blocks(const std::int16_t* coefficients, std::size_t count, std::uint8_t* pixels,
              std::ptrdiff_t stride) const {
    fxdct_inverse_blocks(&plan_, coefficients, count, pixels, stride);
  }

  /// Writes `width` x `height` pixels and no more.
  void plane(const std::int16_t* coefficients, std::size_t width, std::size_t height,
             std::uint8_t* pixels, std::ptrdiff_t stride) const {
    fxdct_inverse_plane(&plan_, coefficients, width, height, pixels, stride);
  }

 private:
  fxdct_inverse_plan plan_{};
};

/// The plain Loeffler DCT of `count` blocks of samples in -256..255: 8 times the orthonormal
/// values, within +-16384. The output may be the input.
inline Status forward_dct(const std::int16_t* samples, std::size_t count,
                          std::int16_t* coefficients, Isa isa = Isa::best) {
  return static_cast<Status>(
      fxdct_forward_dct(samples, count, coefficients, static_cast<fxdct_isa>(isa)));
}

/// The plain Loeffler inverse of orthonormal coefficients in -2048..2047 whose exact inverse is
/// within +-512. It does not clamp, and meets IEEE 1180. The output may be the input.
inline Status inverse_dct(const std::int16_t* coefficients, std::size_t count,
                          std::int16_t* samples, Isa isa = Isa::best) {
  return static_cast<Status>(
      fxdct_inverse_dct(coefficients, count, samples, static_cast<fxdct_isa>(isa)));
}

}  // namespace fxdct

// libjpeg-turbo's SIMD kernels, called directly so that none of its codec's overhead is timed.
#include <algorithm>
#include <array>
#include <cmath>

#include "peer/peer.hpp"

using Load = void(std::uint8_t** rows, unsigned column, std::int16_t* block);
using Transform = void(std::int16_t* block);
using Quantise = void(std::int16_t* out, const std::uint16_t* divisors, std::int16_t* block);
using Inverse = void(const std::uint16_t* steps, const std::int16_t* block, std::uint8_t** rows,
                     unsigned column);

// The declarations are weak because a build has those of its own architecture at most. Linking
// peer/codec.cpp brings them in.
extern "C" {
[[gnu::weak]] Load jsimd_convsamp_sse2, jsimd_convsamp_avx2, jsimd_convsamp_neon;
[[gnu::weak]] Transform jsimd_fdct_islow_sse2, jsimd_fdct_islow_avx2, jsimd_fdct_islow_neon,
    jsimd_fdct_ifast_sse2, jsimd_fdct_ifast_neon;
[[gnu::weak]] Quantise jsimd_quantize_sse2, jsimd_quantize_avx2, jsimd_quantize_neon;
[[gnu::weak]] Inverse jsimd_idct_islow_sse2, jsimd_idct_islow_avx2, jsimd_idct_islow_neon,
    jsimd_idct_ifast_sse2, jsimd_idct_ifast_neon;
}

namespace fxdct::bench::peer {
namespace {

struct alignas(64) Constants {
  std::array<std::uint16_t, 256> values{};
};

/// A step with `extra_bits` of fraction. The fast transforms leave out the AAN factors.
unsigned scaled_step(const Table& table, std::size_t i, bool accurate, int extra_bits) {
  const auto factor = [](std::size_t k) {
    return k == 0 ? 1 : std::sqrt(2.0) * std::cos(double(k) * std::acos(-1.0) / 16);
  };
  const double scale = accurate ? 1 : factor(i / 8) * factor(i % 8);
  return unsigned(std::lround(std::ldexp(table[i] * scale, extra_bits)));
}

/// The quantisers compute (|x| + bias) * reciprocal >> shift. Their table has four rows: the
/// reciprocal, the bias, and the part of the shift past 16 both as a multiplier and as a count.
Constants divisors(const Table& table, bool accurate) {
  Constants result;
  for (std::size_t i = 0; i < 64; ++i) {
    const unsigned divisor = scaled_step(table, i, accurate, 3);
    const int shift = 15 + int(std::ceil(std::log2(divisor)));
    const unsigned remainder = (1U << shift) % divisor;
    const bool round_up = remainder > divisor / 2;
    result.values[i] = std::uint16_t((1U << shift) / divisor + (round_up ? 1 : 0));
    result.values[64 + i] = std::uint16_t(divisor / 2 + (round_up || remainder == 0 ? 0 : 1));
    result.values[128 + i] = std::uint16_t(1U << (32 - shift));
    result.values[192 + i] = std::uint16_t(shift - 16);
  }
  return result;
}

Constants multipliers(const Table& table, bool accurate) {
  Constants result;
  for (std::size_t i = 0; i < 64; ++i) {
    result.values[i] = std::uint16_t(scaled_step(table, i, accurate, accurate ? 0 : 2));
  }
  return result;
}

std::vector<std::uint8_t*> rows_of(const Plane& plane) {
  std::vector<std::uint8_t*> rows;
  for (std::size_t y = 0; y < plane.height; ++y) {
    rows.push_back(plane.pixels + y * plane.width);
  }
  return rows;
}

template <class Visit>
void for_each_block(const Plane& plane, std::uint8_t** rows, Visit visit) {
  const auto width = static_cast<unsigned>(plane.width);
  std::int16_t* block = plane.coefficients;
  for (std::uint8_t** end = rows + plane.height; rows != end; rows += 8) {
    for (unsigned x = 0; x < width; x += 8, block += 64) {
      visit(rows, x, block);
    }
  }
}

template <Load* load, Transform* transform, Quantise* quantise, bool accurate>
Run forward(const Table& table, const Plane& plane) {
  return [plane, constants = divisors(table, accurate), rows = rows_of(plane)]() mutable {
    alignas(64) std::int16_t scratch[64];
    for_each_block(plane, rows.data(), [&](std::uint8_t** band, unsigned x, std::int16_t* block) {
      load(band, x, scratch);
      transform(scratch);
      quantise(block, constants.values.data(), scratch);
    });
  };
}

template <Inverse* transform, bool accurate>
Run inverse(const Table& table, const Plane& plane) {
  return [plane, constants = multipliers(table, accurate), rows = rows_of(plane)]() mutable {
    for_each_block(plane, rows.data(), [&](std::uint8_t** band, unsigned x, std::int16_t* block) {
      transform(constants.values.data(), block, band, x);
    });
  };
}

bool usable(Isa isa, Load* load) {
  const IsaList isas = available_isas();
  return load != nullptr && std::count(isas.begin(), isas.end(), isa) != 0;
}

}  // namespace

std::vector<Kernels> kernels() {
  std::vector<Kernels> found;
  if (usable(Isa::avx2, jsimd_convsamp_avx2)) {
    found.push_back({"libjpeg-turbo/avx2", true,
                     forward<jsimd_convsamp_avx2, jsimd_fdct_islow_avx2, jsimd_quantize_avx2, true>,
                     inverse<jsimd_idct_islow_avx2, true>});
    // The fast transforms have no AVX2 form.
    found.push_back(
        {"libjpeg-turbo-fast/avx2", false,
         forward<jsimd_convsamp_avx2, jsimd_fdct_ifast_sse2, jsimd_quantize_avx2, false>,
         inverse<jsimd_idct_ifast_sse2, false>});
  }
  if (usable(Isa::sse2, jsimd_convsamp_sse2)) {
    found.push_back({"libjpeg-turbo/sse2", true,
                     forward<jsimd_convsamp_sse2, jsimd_fdct_islow_sse2, jsimd_quantize_sse2, true>,
                     inverse<jsimd_idct_islow_sse2, true>});
    found.push_back(
        {"libjpeg-turbo-fast/sse2", false,
         forward<jsimd_convsamp_sse2, jsimd_fdct_ifast_sse2, jsimd_quantize_sse2, false>,
         inverse<jsimd_idct_ifast_sse2, false>});
  }
  if (usable(Isa::neon, jsimd_convsamp_neon)) {
    found.push_back({"libjpeg-turbo/neon", true,
                     forward<jsimd_convsamp_neon, jsimd_fdct_islow_neon, jsimd_quantize_neon, true>,
                     inverse<jsimd_idct_islow_neon, true>});
    found.push_back(
        {"libjpeg-turbo-fast/neon", false,
         forward<jsimd_convsamp_neon, jsimd_fdct_ifast_neon, jsimd_quantize_neon, false>,
         inverse<jsimd_idct_ifast_neon, false>});
  }
  return found;
}

}  // namespace fxdct::bench::peer

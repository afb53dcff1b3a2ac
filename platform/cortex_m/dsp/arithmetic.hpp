// Arithmetic on two lanes. Part of the DSP lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

template <>
inline constexpr int sample_bits_in<Words> = 2;

struct Tuning : DefaultTuning {};

/// One register for each lane.
struct Pairs {
  Words low;
  Words high;
};

struct Sums {
  Register low;
  Register high;
};

constexpr FXDCT_INLINE Words alternate(int even, int odd, size_t /*index*/) {
  return {static_cast<Register>(odd) << 16 | static_cast<uint16_t>(even)};
}

constexpr FXDCT_INLINE Words splat(int value) { return alternate(value, value, 0); }

FXDCT_INLINE bool is_zero(Words a) { return a.bits == 0; }

/// The compiler cannot see into the instructions, so sparse blocks have their zeros folded here.
FXDCT_INLINE bool known_zero(Words a) { return __builtin_constant_p(a.bits) != 0 && a.bits == 0; }

FXDCT_INLINE Words operator+(Words a, Words b) {
  return known_zero(a) ? b : known_zero(b) ? a : Words{dsp::sadd16(a.bits, b.bits)};
}

FXDCT_INLINE Words operator-(Words a, Words b) {
  return known_zero(b) ? a : Words{dsp::ssub16(a.bits, b.bits)};
}
FXDCT_INLINE Words operator&(Words a, Words b) { return {a.bits & b.bits}; }
FXDCT_INLINE Words operator|(Words a, Words b) { return {a.bits | b.bits}; }

template <int count>
FXDCT_INLINE Words shift_left(Words a) {
  return count == 1 ? a + a : Words{a.bits << count} & splat(0xFFFF << count);
}

template <int count>
FXDCT_INLINE Words shift_right(Words a) {
  if constexpr (count == 2) {
    return {dsp::shadd16(dsp::shadd16(a.bits, 0), 0)};
  }
  return {dsp::pack_high_halves<16 + count>(
      a.bits << 16, static_cast<Register>(static_cast<int32_t>(a.bits) >> count))};
}

template <int count>
FXDCT_INLINE Words shift_right_unsigned(Words a) {
  return Words{a.bits >> count} & splat(0xFFFF >> count);
}

FXDCT_INLINE Words clamp_byte(Words a) { return Words{dsp::saturate_unsigned<8>(a.bits)}; }

FXDCT_INLINE Words mul_low(Words a, Words b) {
  return {dsp::pack_low_halves(dsp::smulbb(a.bits, b.bits), dsp::smultt(a.bits, b.bits))};
}

/// GCC would spend two or three shifts to avoid the multiplication.
template <int factor>
FXDCT_INLINE Words add_multiple(Words start, Words x, Constant<factor> /*factor*/) {
  if constexpr (factor == 1) {
    return {start.bits + x.bits};
  }
  Register sum = 0;
  asm("mla %0, %1, %2, %3" : "=r"(sum) : "r"(x.bits), "r"(factor), "r"(start.bits));
  return {sum};
}

FXDCT_INLINE Words mul_high(Words a, Words b) {
  return {dsp::pack_high_halves(dsp::smulbb(a.bits, b.bits), dsp::smultt(a.bits, b.bits))};
}

FXDCT_INLINE Words scale_product(Words a, Words b, Words factor) {
  return {dsp::pack_low_halves(dsp::smulwb(dsp::smulbb(a.bits, b.bits) << 4, factor.bits),
                               dsp::smulwt(dsp::smultt(a.bits, b.bits) << 4, factor.bits))};
}

template <int factor>
FXDCT_INLINE Words scale_q12(Words a) {
  if (known_zero(a)) {
    return a;
  }
  return {dsp::pack_low_halves(dsp::smulwb(16 * factor, a.bits), dsp::smulwt(16 * factor, a.bits))};
}

/// Each lane times a fraction with 32 bits, rounded.
FXDCT_INLINE Words mul_round_q32(Words a, Register low, Register high) {
  return {
      dsp::pack_high_halves(dsp::smlawb(low, a.bits, 0x8000), dsp::smlawt(high, a.bits, 0x8000))};
}

template <int factor>
FXDCT_INLINE Words scale_round_q15(Words a) {
  constexpr Register fraction = static_cast<Register>(factor) << 17;
  return mul_round_q32(a, fraction, fraction);
}

FXDCT_INLINE Pairs zip(Words first, Words second) {
  return {{dsp::pack_low_halves(first.bits, second.bits)},
          {dsp::pack_high_halves(first.bits, second.bits)}};
}

FXDCT_INLINE Pairs operator+(Pairs a, Pairs b) { return {a.low + b.low, a.high + b.high}; }
FXDCT_INLINE Sums operator+(Sums a, Sums b) { return {a.low + b.low, a.high + b.high}; }
FXDCT_INLINE Sums operator-(Sums a, Sums b) { return {a.low - b.low, a.high - b.high}; }

template <int a, int b>
FXDCT_INLINE Sums dot(Pairs pairs, Nothing /*start*/) {
  constexpr Register factors = alternate(a, b, 0).bits;
  return {dsp::smuad(pairs.low.bits, factors), dsp::smuad(pairs.high.bits, factors)};
}

template <int a, int b>
FXDCT_INLINE Sums dot(Pairs pairs, Sums start) {
  constexpr Register factors = alternate(a, b, 0).bits;
  return {dsp::smlad(pairs.low.bits, factors, start.low),
          dsp::smlad(pairs.high.bits, factors, start.high)};
}

template <int count>
FXDCT_INLINE Sums rounding() {
  return {1U << (count - 1), 1U << (count - 1)};
}

template <int count>
FXDCT_INLINE Words narrow(Sums sums) {
  if constexpr (count <= 16) {
    return {dsp::pack_high_halves<count>(sums.low, sums.high << (16 - count))};
  } else {
    const auto high = static_cast<Register>(static_cast<int32_t>(sums.high) >> (count - 16));
    return {dsp::pack_high_halves<count>(sums.low, high)};
  }
}

FXDCT_INLINE Sums splat_sums(int value) {
  return {static_cast<Register>(value), static_cast<Register>(value)};
}

FXDCT_INLINE Words low_bytes(Words a) { return {dsp::even_bytes(a.bits)}; }
FXDCT_INLINE Words high_bytes(Words a) { return {dsp::odd_bytes(a.bits)}; }

}  // namespace fxdct::FXDCT_BACKEND

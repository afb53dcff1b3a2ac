// Widening multiplication and narrowing for NEON. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// NEON widens as it multiplies, so pairs need no interleaving.
struct Pairs {
  Words first;
  Words second;
};

struct Sums {
  Longs low;
  Longs high;
};

FXDCT_INLINE Pairs zip(Words first, Words second) { return {first, second}; }
FXDCT_INLINE Pairs operator+(Pairs a, Pairs b) { return {a.first + b.first, a.second + b.second}; }
FXDCT_INLINE Sums operator+(Sums a, Sums b) { return {a.low + b.low, a.high + b.high}; }
FXDCT_INLINE Sums operator-(Sums a, Sums b) { return {a.low - b.low, a.high - b.high}; }
FXDCT_INLINE Sums splat_sums(int value) { return {vdupq_n_s32(value), vdupq_n_s32(value)}; }

FXDCT_INLINE Words high_halves(Sums sums) {
  return vuzpq_s16(vreinterpretq_s16_s32(sums.low), vreinterpretq_s16_s32(sums.high)).val[1];
}

#ifdef __aarch64__

template <int lane>
FXDCT_INLINE Sums mul_add(Words a, int16x4_t factors, Nothing /*start*/) {
  return {vmull_lane_s16(vget_low_s16(a), factors, lane), vmull_high_lane_s16(a, factors, lane)};
}

template <int lane>
FXDCT_INLINE Sums mul_add(Words a, int16x4_t factors, Sums start) {
  return {vmlal_lane_s16(start.low, vget_low_s16(a), factors, lane),
          vmlal_high_lane_s16(start.high, a, factors, lane)};
}

FXDCT_INLINE Sums widen_q13(Words a) {
  return {vshll_n_s16(vget_low_s16(a), 13), vshll_high_n_s16(a, 13)};
}

template <int count>
FXDCT_INLINE Words narrow_rounding(Sums sums) {
  return vrshrn_high_n_s32(vrshrn_n_s32(sums.low, count), sums.high, count);
}

FXDCT_INLINE Two<Words> narrow_butterfly(Sums a, Sums b, Constant<16> /*count*/) {
  return {vraddhn_high_s32(vraddhn_s32(a.low, b.low), a.high, b.high),
          vrsubhn_high_s32(vrsubhn_s32(a.low, b.low), a.high, b.high)};
}

#else

// On ARMv7, GCC copies the halves of a register that intrinsics name, and runs out of registers.

template <int lane>
FXDCT_INLINE Sums mul_add(Words a, int16x4_t factors, Nothing /*start*/) {
  int32x4_t low;
  int32x4_t high;
  asm("vmull.s16 %q0, %e1, %P2[%c3]" : "=w"(low) : "w"(a.data), "x"(factors), "i"(lane));
  asm("vmull.s16 %q0, %f1, %P2[%c3]" : "=w"(high) : "w"(a.data), "x"(factors), "i"(lane));
  return {low, high};
}

template <int lane>
FXDCT_INLINE Sums mul_add(Words a, int16x4_t factors, Sums start) {
  int32x4_t low = start.low;
  int32x4_t high = start.high;
  asm("vmlal.s16 %q0, %e1, %P2[%c3]" : "+w"(low) : "w"(a.data), "x"(factors), "i"(lane));
  asm("vmlal.s16 %q0, %f1, %P2[%c3]" : "+w"(high) : "w"(a.data), "x"(factors), "i"(lane));
  return {low, high};
}

FXDCT_INLINE Sums widen_q13(Words a) {
  int32x4_t low;
  int32x4_t high;
  asm("vshll.s16 %q0, %e1, #13" : "=w"(low) : "w"(a.data));
  asm("vshll.s16 %q0, %f1, #13" : "=w"(high) : "w"(a.data));
  return {low, high};
}

template <int count>
FXDCT_INLINE Words narrow_rounding(Sums sums) {
  int16x8_t both;
  asm("vrshrn.i32 %e0, %q1, %2" : "=w"(both) : "w"(sums.low.data), "i"(count));
  asm("vrshrn.i32 %f0, %q1, %2" : "+w"(both) : "w"(sums.high.data), "i"(count));
  return both;
}

FXDCT_INLINE Two<Words> narrow_butterfly(Sums a, Sums b, Constant<16> /*count*/) {
  int16x8_t sum;
  int16x8_t difference;
  asm("vraddhn.i32 %e0, %q1, %q2" : "=w"(sum) : "w"(a.low.data), "w"(b.low.data));
  asm("vrsubhn.i32 %e0, %q1, %q2" : "=w"(difference) : "w"(a.low.data), "w"(b.low.data));
  asm("vraddhn.i32 %f0, %q1, %q2" : "+w"(sum) : "w"(a.high.data), "w"(b.high.data));
  asm("vrsubhn.i32 %f0, %q1, %q2" : "+w"(difference) : "w"(a.high.data), "w"(b.high.data));
  return {sum, difference};
}

#endif

/// In this form the compiler drops the work for a half that is not used.
FXDCT_INLINE Two<Words> narrow_butterfly(Sums a, Sums b, Constant<11> /*count*/) {
  const auto narrow_halves = [](Sums sums) FXDCT_LAMBDA -> Words {
    return vcombine_s16(vrshrn_n_s32(sums.low, 11), vrshrn_n_s32(sums.high, 11));
  };
  return {narrow_halves(a + b), narrow_halves(a - b)};
}

template <int a, int b, int c = 0>
FXDCT_INLINE int16x4_t factor_lanes() {
  return int16x4_t{a, b, c, 0};
}

template <int a, int b, class Start>
FXDCT_INLINE Sums dot(Pairs pairs, Start start) {
  constexpr bool plain = a == 8192 && same_type<Start, Nothing>;
  if constexpr (plain && (b == a || b == -a)) {
    return widen_q13(b == a ? pairs.first + pairs.second : pairs.first - pairs.second);
  } else {
    const int16x4_t factors = factor_lanes<a, b>();
    return mul_add<1>(pairs.second, factors, mul_add<0>(pairs.first, factors, start));
  }
}

/// The three factors share a register.
template <int a, int b, int shared, class Start>
FXDCT_INLINE Two<Sums> rotate(Pairs xy, Rotation<a, b, shared> /*factors*/, Two<Start> start) {
  const int16x4_t factors = factor_lanes<a + shared, b + shared, shared>();
  return {mul_add<2>(xy.second, factors, mul_add<0>(xy.first, factors, start.first)),
          mul_add<1>(xy.second, factors, mul_add<2>(xy.first, factors, start.second))};
}

template <int count>
FXDCT_INLINE Nothing rounding() {
  return {};
}

template <int count>
FXDCT_INLINE Words narrow(Sums sums) {
  if constexpr (count <= 16) {
    return narrow_rounding<count>(sums);
  } else {
    return vrshrq_n_s16(high_halves(sums), count - 16);
  }
}

}  // namespace fxdct::FXDCT_BACKEND

// The arithmetic of the x86 back ends, written once over the registers.hpp of each. No shuffle here
// leaves its 128 bits, so a wider register simply holds more blocks.
#pragma once

namespace fxdct::FXDCT_BACKEND {

struct Tuning : DefaultTuning {
  static constexpr bool overlaps_passes = true;
  static constexpr bool splits_gains = true;
  static constexpr bool has_fast_nonzero_mask = true;
  static constexpr bool has_value_lists = lane_count > 8;
  static constexpr bool decodes_streams = lane_count > 8;
  static constexpr bool specializes_readers = lane_count > 8;
  static constexpr bool prefetches = true;
};

/// In each 128 bits, `low` holds the pairs or sums of lanes 0 to 3 and `high` those of 4 to 7.
struct Pairs {
  Words low;
  Words high;
};

struct Sums {
  Longs low;
  Longs high;
};

FXDCT_INLINE Words splat(int value) { return Words::broadcast(static_cast<int16_t>(value)); }

FXDCT_INLINE Words alternate(int even, int odd, size_t /*index*/) {
  const auto both = static_cast<uint32_t>(odd) << 16 | static_cast<uint16_t>(even);
  return Longs(static_cast<int32_t>(both)).data;
}

template <int count>
FXDCT_INLINE Words shift_left(Words a) {
  return count == 1 ? a + a : a << count;  // more ports add than shift
}

template <int count>
FXDCT_INLINE Words shift_right(Words a) {
  return count == 0 ? a : a >> count;
}

FXDCT_INLINE Words clamp_byte(Words a) { return xsimd::min(xsimd::max(a, splat(0)), splat(255)); }

/// floor(a b / 2^mul_top_shift), the cheapest high product of this ISA.
constexpr int mul_top_shift = 16;
FXDCT_INLINE Words mul_top(Words a, Words b) { return mul_high(a, b); }

template <int bits>
FXDCT_INLINE Pairs interleave(Words a, Words b) {
  return {unpack<bits, false>(a, b), unpack<bits, true>(a, b)};
}

FXDCT_INLINE Pairs zip(Words first, Words second) { return interleave<16>(first, second); }
FXDCT_INLINE Pairs operator+(Pairs a, Pairs b) { return {a.low + b.low, a.high + b.high}; }
FXDCT_INLINE Sums operator+(Sums a, Sums b) { return {a.low + b.low, a.high + b.high}; }
FXDCT_INLINE Sums operator-(Sums a, Sums b) { return {a.low - b.low, a.high - b.high}; }

template <int a, int b>
FXDCT_INLINE Sums dot(Pairs pairs, Nothing /*start*/) {
  const Words factors = alternate(a, b, 0);
  return {mul_add(pairs.low, factors), mul_add(pairs.high, factors)};
}

template <int a, int b>
FXDCT_INLINE Sums dot(Pairs pairs, Sums start) {
  const Words factors = alternate(a, b, 0);
  return {mul_add(pairs.low, factors, start.low), mul_add(pairs.high, factors, start.high)};
}

FXDCT_INLINE Sums splat_sums(int value) {
  return {Longs::broadcast(value), Longs::broadcast(value)};
}

template <int count>
FXDCT_INLINE Sums rounding() {
  return splat_sums(1 << (count - 1));
}

template <int count>
FXDCT_INLINE Words narrow(Sums sums) {
  return pack_words(sums.low >> count, sums.high >> count);
}

FXDCT_INLINE Lines transposed(const Lines (&block)[1], int /*part*/) {
  const Lines& in = block[0];
  Pairs a = interleave<16>(in[0], in[1]);
  Pairs b = interleave<16>(in[2], in[3]);
  Pairs c = interleave<16>(in[4], in[5]);
  Pairs d = interleave<16>(in[6], in[7]);
  Pairs top_left = interleave<32>(a.low, b.low);
  Pairs top_right = interleave<32>(a.high, b.high);
  Pairs bottom_left = interleave<32>(c.low, d.low);
  Pairs bottom_right = interleave<32>(c.high, d.high);
  Pairs e = interleave<64>(top_left.low, bottom_left.low);
  Pairs f = interleave<64>(top_left.high, bottom_left.high);
  Pairs g = interleave<64>(top_right.low, bottom_right.low);
  Pairs h = interleave<64>(top_right.high, bottom_right.high);
  return {{e.low, e.high, f.low, f.high, g.low, g.high, h.low, h.high}};
}

/// Lines `a` and `b`, shifted right, clamped and level-shifted, as the two halves of each 128 bits.
template <int count>
FXDCT_INLINE Words pack_samples(Words a, Words b) {
  return pack_signed_bytes(shift_right<count>(a), shift_right<count>(b)) ^ splat(0x8080);
}

}  // namespace fxdct::FXDCT_BACKEND

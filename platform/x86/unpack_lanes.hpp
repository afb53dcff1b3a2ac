// Loads and stores for SSE2 and AVX2, which have no general permutation. `gather_lanes` and
// `scatter_lanes` give each 128 bits its own stretch of memory; unpacking does the rest.
#pragma once

namespace fxdct::FXDCT_BACKEND {

constexpr ptrdiff_t block_bytes = 128;

FXDCT_INLINE Lines load_rows(const int16_t* blocks) {
  return make_lines([&](ptrdiff_t i) { return gather_lanes(blocks + 8 * i, block_bytes); });
}

FXDCT_INLINE void store_rows(int16_t* blocks, const Lines& rows) {
  for_each_line([&](int i) { scatter_lanes(blocks + 8 * i, block_bytes, rows[i]); });
}

/// Four registers as one array in each 128 bits. A riffle rotates the bits of an index to the left.
struct Quad {
  Words a, b, c, d;
};

template <int bits>
FXDCT_INLINE Quad riffle(const Quad& in) {
  Pairs front = interleave<bits>(in.a, in.c);
  Pairs back = interleave<bits>(in.b, in.d);
  return {front.low, front.high, back.low, back.high};
}

template <int bits>
FXDCT_INLINE Pairs riffle(Pairs in) {
  return interleave<bits>(in.low, in.high);
}

/// Transposes after packing, when there are half as many registers.
template <int count>
FXDCT_INLINE void store_columns(uint8_t* pixels, ptrdiff_t stride, const Lines& columns) {
  const auto pack = [&](int i) { return pack_samples<count>(columns[i], columns[i + 1]); };
  Quad rows = riffle<8>(riffle<8>(riffle<8>(Quad{pack(0), pack(2), pack(4), pack(6)})));
  store_halves(pixels, pixels + stride, rows.a);
  store_halves(pixels + 2 * stride, pixels + 3 * stride, rows.b);
  store_halves(pixels + 4 * stride, pixels + 5 * stride, rows.c);
  store_halves(pixels + 6 * stride, pixels + 7 * stride, rows.d);
}

FXDCT_INLINE Split load_split_words(const uint8_t* from) {
  Pairs words{gather_lanes(from, 32), gather_lanes(from + 16, 32)};
  Pairs sorted = riffle<16>(riffle<16>(riffle<16>(words)));
  return {sorted.low, sorted.high};
}

FXDCT_INLINE void store_split_words(uint8_t* to, Split a) {
  Pairs words = interleave<16>(a.even, a.odd);
  scatter_lanes(to, 32, words.low);
  scatter_lanes(to + 16, 32, words.high);
}

template <int size>
FXDCT_INLINE Channels load_pixels(const uint8_t* from) {
  if constexpr (size == 3) {
    return load_triples(from);
  } else {
    const auto part = [&](ptrdiff_t i) { return gather_lanes(from + 16 * i, 64); };
    Quad planes =
        riffle<8>(riffle<8>(riffle<8>(riffle<8>(Quad{part(0), part(1), part(2), part(3)}))));
    return {split_bytes(planes.a), split_bytes(planes.b), split_bytes(planes.c)};
  }
}

template <int size>
FXDCT_INLINE void store_pixels(uint8_t* to, const Channels& pixels) {
  if constexpr (size == 3) {
    store_triples(to, pixels);
  } else {
    const auto pack = [](Split a) { return pack_unsigned_bytes(a.even, a.odd); };
    Quad halves = riffle<8>(
        riffle<8>(Quad{pack(pixels.first), pack(pixels.second), pack(pixels.third), splat(-1)}));
    Quad ordered = riffle<32>(halves);
    scatter_lanes(to, 64, ordered.a);
    scatter_lanes(to + 16, 64, ordered.b);
    scatter_lanes(to + 32, 64, ordered.c);
    scatter_lanes(to + 48, 64, ordered.d);
  }
}

}  // namespace fxdct::FXDCT_BACKEND

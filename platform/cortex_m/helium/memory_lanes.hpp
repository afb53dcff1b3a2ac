// Moving blocks and rows of pixels in and out of Helium registers. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE Lines load_rows(const std::int16_t* block) {
  return make_lines([&](int i) { return vld1q_s16(block + 8 * i); });
}

FXDCT_INLINE void store_rows(std::int16_t* block, const Lines& rows) {
  for_each_line([&](int i) { vst1q_s16(block + 8 * i, rows[i]); });
}

FXDCT_INLINE void clear_block(std::int16_t* block) {
  store_rows(block, make_lines([](int /*i*/) { return splat(0); }));
}

FXDCT_INLINE Lines transposed(const Lines (&block)[1], int /*part*/) {
  std::int16_t rows[64];
  store_rows(rows, block[0]);
  const uint16x8_t offsets = vidupq_n_u16(0, 8);
  return make_lines([&](int i) { return vldrhq_gather_shifted_offset_s16(rows + i, offsets); });
}

FXDCT_INLINE Words load_bytes(const std::uint8_t* from) { return as_words(vldrbq_u16(from)); }
FXDCT_INLINE void store_bytes(std::uint8_t* to, Words a) { vstrbq_u16(to, as_unsigned(a)); }

FXDCT_INLINE Lines load_columns(const std::uint8_t* pixels, std::ptrdiff_t stride) {
  const Lines rows[1] = {make_lines([&](int i) { return load_bytes(pixels + i * stride); })};
  return transposed(rows, 0);
}

template <int count>
FXDCT_INLINE void store_columns(std::uint8_t* pixels, std::ptrdiff_t stride, const Lines& columns) {
  const Lines clamped[1] = {make_lines([&](int i) { return vqshlq_n_s16(columns[i], 8 - count); })};
  Lines rows = transposed(clamped, 0);
  for_each_line([&](int i) { store_bytes(pixels + i * stride, high_bytes(rows[i]) ^ splat(128)); });
}

FXDCT_INLINE Split load_split(const std::uint8_t* from) {
  return split_bytes(as_words(vld1q_u8(from)));
}

FXDCT_INLINE void store_split(std::uint8_t* to, Split a) {
  vst1q_u8(to, as_bytes(vsliq_n_s16(a.even, a.odd, 8)));
}

// Words go through byte loads and stores, since a row may start at an odd address.
FXDCT_INLINE Split load_split_words(const std::uint8_t* from) {
  const uint8x16x2_t bytes = vld2q_u8(from);
  const Words low = as_words(bytes.val[0]);
  const Words high = as_words(bytes.val[1]);
  return {vsliq_n_s16(low, high, 8), vsriq_n_s16(high, low, 8)};
}

FXDCT_INLINE void store_split_words(std::uint8_t* to, Split a) {
  const uint8x16x2_t bytes{{as_bytes(vsliq_n_s16(a.even, a.odd, 8)), as_bytes(vsriq_n_s16(a.odd, a.even, 8))}};
 vst2q_u8(to, bytes);
}

template <int size>
FXDCT_INLINE uint8x16_t pixel_offsets() {
  return vmulq_n_u8(vidupq_n_u8(0, 1), size);
}

template <int size>
FXDCT_INLINE Channels load_pixels(const std::uint8_t* from) {
  const uint8x16_t offsets = pixel_offsets<size>();
  const auto channel = [&](int i) {
    return split_bytes(as_words(vldrbq_gather_offset_u8(from + i, offsets)));
  };
  return {channel(0), channel(1), channel(2)};
}

template <int size>
FXDCT_INLINE void store_pixels(std::uint8_t* to, const Channels& pixels) {
  const uint8x16_t offsets = pixel_offsets<size>();
  const auto channel = [&](int i, Split a) {
    vstrbq_scatter_offset_u8(to + i, offsets,
                             vqmovuntq_s16(vqmovunbq_s16(as_bytes(a.even), a.even), a.odd));
  };
  channel(0, pixels.first);
  channel(1, pixels.second);
  channel(2, pixels.third);
  if constexpr (size == 4) {
    vstrbq_scatter_offset_u8(to + 3, offsets, vdupq_n_u8(255));
  }
}

}  // namespace fxdct::FXDCT_BACKEND

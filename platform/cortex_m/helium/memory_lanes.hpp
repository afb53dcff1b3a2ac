// Moving blocks and rows of pixels in and out of Helium registers. Part of its lanes.hpp.
#pragma once

namespace fxdct::FXDCT_BACKEND {

FXDCT_INLINE Lines load_rows(const int16_t* block) {
  return make_lines([&](int i) { return vld1q_s16(block + 8 * i); });
}

/// Out of line, this would keep `rows` in memory, and GCC 12 can lose a vector that it spills
/// there.
FXDCT_INLINE void store_rows(int16_t* block, const Lines& rows) {
  for_each_line([&](int i) FXDCT_LAMBDA { vst1q_s16(block + 8 * i, rows[i]); });
}

FXDCT_INLINE void clear_block(int16_t* block) {
  for_each_line([&](int i) FXDCT_LAMBDA { vst1q_s16(block + 8 * i, splat(0)); });
}

// Gathers and scatters are assembly because GCC 12 does not know which memory its intrinsics touch,
// and drops or moves the accesses around them.
FXDCT_INLINE Lines transposed(const Lines (&block)[1], int /*part*/) {
  int16_t rows[64];
  store_rows(rows, block[0]);
  const uint16x8_t offsets = vidupq_n_u16(0, 8);
  return make_lines([&](int i) {
    Words column;
    asm("vldrh.u16 %q0, [%1, %q2, uxtw #1]"
        : "=&w"(column)
        : "r"(rows + i), "w"(offsets), "m"(rows));
    return column;
  });
}

FXDCT_INLINE Words load_bytes(const uint8_t* from) { return as_words(vldrbq_u16(from)); }
FXDCT_INLINE void store_bytes(uint8_t* to, Words a) { vstrbq_u16(to, as_unsigned(a)); }

/// The offsets of a gather are unsigned and have 16 bits. Other rows go through a buffer.
FXDCT_INLINE bool within_reach(ptrdiff_t stride) { return static_cast<size_t>(stride) < 8192; }

FXDCT_NOINLINE inline void copy_rows(uint8_t* to, ptrdiff_t to_stride, const uint8_t* from,
                                     ptrdiff_t from_stride) {
  for (int i = 0; i < 8; ++i) {
    store_bytes(to + i * to_stride, load_bytes(from + i * from_stride));
  }
}

FXDCT_INLINE uint16x8_t row_offsets(ptrdiff_t stride) {
  return vmulq_n_u16(vidupq_n_u16(0, 1), static_cast<uint16_t>(stride));
}

FXDCT_INLINE Lines load_columns(const uint8_t* pixels, ptrdiff_t stride) {
  uint8_t buffer[64];
  if (FXDCT_UNLIKELY(!within_reach(stride))) {
    copy_rows(buffer, 8, pixels, stride);
    pixels = buffer;
    stride = 8;
  }
  const uint16x8_t offsets = row_offsets(stride);
  return make_lines([&](int i) {
    Words column;
    asm("vldrb.u16 %q0, [%1, %q2]" : "=&w"(column) : "r"(pixels + i), "w"(offsets) : "memory");
    return column;
  });
}

template <int count>
FXDCT_INLINE void store_columns(uint8_t* pixels, ptrdiff_t stride, const Lines& columns) {
  uint8_t buffer[64];
  const bool direct = within_reach(stride);
  uint8_t* const to = direct ? pixels : buffer;
  const uint16x8_t offsets = row_offsets(direct ? stride : 8);
  for_each_line([&](int i) {
    // Only the low byte of each lane is stored. The intrinsics would keep the other, at the cost of
    // copying a register.
    int8x16_t bytes;
    if constexpr (count == 0) {
      asm("vqmovnb.s16 %q0, %q1" : "=w"(bytes) : "w"(columns[i]));
    } else {
      // GNU as 2.40 would assemble `vqshrnb`, which does not round, as this too.
      asm("vqrshrnb.s16 %q0, %q1, %2" : "=w"(bytes) : "w"(columns[i]), "i"(count));
    }
    bytes = vaddq_n_s8(bytes, -128);
    asm volatile("vstrb.16 %q0, [%1, %q2]" : : "w"(bytes), "r"(to + i), "w"(offsets) : "memory");
  });
  if (FXDCT_UNLIKELY(!direct)) {
    copy_rows(pixels, stride, buffer, 8);
  }
}

/// Widening needs no mask, and so saves a register.
FXDCT_INLINE Split load_split(const uint8_t* from) {
  const uint8x16_t bytes = vld1q_u8(from);
  return {as_words(vmovlbq_u8(bytes)), as_words(vmovltq_u8(bytes))};
}

FXDCT_INLINE void store_split(uint8_t* to, Split a) {
  vst1q_u8(to, as_bytes(vsliq_n_s16(a.even, a.odd, 8)));
}

// Words go through byte loads and stores, since a row may start at an odd address. For these, GCC
// 12's intrinsics can pick an addressing mode that does not exist.
FXDCT_INLINE Split load_split_words(const uint8_t* from) {
  register Words low asm("q0");
  register Words high asm("q1");
  asm("vld20.8 {q0, q1}, [%2]\n\tvld21.8 {q0, q1}, [%2]"
      : "=w"(low), "=w"(high)
      : "r"(from), "m"(*reinterpret_cast<const uint8_t(*)[32]>(from)));
  const Words low_copy = low;
  const Words high_copy = high;
  return {vsliq_n_s16(low_copy, high_copy, 8), vsriq_n_s16(high_copy, low_copy, 8)};
}

FXDCT_INLINE void store_split_words(uint8_t* to, Split a) {
  const Words low_bytes = vsliq_n_s16(a.even, a.odd, 8);
  const Words high_bytes = vsriq_n_s16(a.odd, a.even, 8);
  register Words low asm("q0") = low_bytes;
  register Words high asm("q1") = high_bytes;
  asm("vst20.8 {q0, q1}, [%3]\n\tvst21.8 {q0, q1}, [%3]"
      : "=m"(*reinterpret_cast<uint8_t(*)[32]>(to))
      : "w"(low), "w"(high), "r"(to));
}

template <int size>
FXDCT_INLINE uint8x16_t pixel_offsets() {
  return vmulq_n_u8(vidupq_n_u8(0, 1), size);
}

template <int size>
FXDCT_INLINE Channels load_pixels(const uint8_t* from) {
  const uint8x16_t offsets = pixel_offsets<size>();
  const auto channel = [&](int i) {
    Words bytes;
    asm("vldrb.u8 %q0, [%1, %q2]"
        : "=&w"(bytes)
        : "r"(from + i), "w"(offsets), "m"(*reinterpret_cast<const uint8_t(*)[16 * size]>(from)));
    return split_bytes(bytes);
  };
  return {channel(0), channel(1), channel(2)};
}

template <int size>
FXDCT_INLINE void store_pixels(uint8_t* to, const Channels& pixels) {
  const uint8x16_t offsets = pixel_offsets<size>();
  const auto scatter = [&](int i, uint8x16_t bytes) {
    asm("vstrb.8 %q1, [%2, %q3]"
        : "+m"(*reinterpret_cast<uint8_t(*)[16 * size]>(to))
        : "w"(bytes), "r"(to + i), "w"(offsets));
  };
  const auto join = [](Split a) {
    return vqmovuntq_s16(vqmovunbq_s16(as_bytes(a.even), a.even), a.odd);
  };
  scatter(0, join(pixels.first));
  scatter(1, join(pixels.second));
  scatter(2, join(pixels.third));
  if constexpr (size == 4) {
    scatter(3, vdupq_n_u8(255));
  }
}

}  // namespace fxdct::FXDCT_BACKEND

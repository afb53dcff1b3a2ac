// From a rectangle of each input format to the encoder's planes.
#pragma once

#include "base/memory.hpp"
#include "color/read_step.hpp"

namespace fxdct::FXDCT_BACKEND {

/// Rows are read in multiples of this, so that they end with an MCU.
constexpr size_t read_granule = greater<size_t>(pixel_step, 16);

/// The first half of `ReadJob::spare` is for pixels, and the second for a row of Cb and one of Cr.
constexpr size_t spare_pixels_size = read_spare_size / 2;

template <Format format, class Visit>
FXDCT_INLINE void for_each_plane(Visit visit) {
  visit(0);
  if constexpr (plane_count(format) > 1) {
    visit(1);
  }
  if constexpr (plane_count(format) > 2) {
    visit(2);
  }
}

/// The row of a plane that serves row `y` of the picture.
template <Format format>
FXDCT_INLINE size_t plane_row(int plane, size_t y) {
  return plane > 0 && halves_rows(format) ? y / 2 : y;
}

/// Where pixel (`x`, `y`) of a plane is.
template <Format format>
FXDCT_INLINE const uint8_t* locate(const fxdct_pixels& pixels, int plane, size_t x, size_t y) {
  const auto row = static_cast<ptrdiff_t>(plane_row<format>(plane, y));
  return pixels.data[plane] + row * pixels.stride[plane] + plane_row_size(format, plane, x);
}

/// A place in each plane of the input.
template <Format format>
struct InputCursor {
  const uint8_t* at[3] = {};

  FXDCT_INLINE InputCursor(const ReadJob& job, size_t row) {
    for_each_plane<format>([&](int i) { at[i] = locate<format>(*job.pixels, i, job.x, job.y + row); });
  }

  FXDCT_INLINE void advance() {
    for_each_plane<format>([&](int i) { at[i] += plane_row_size(format, i, pixel_step); });
  }
};

/// Averages two rows of Cb and of Cr into the first.
FXDCT_NOINLINE FXDCT_KERNEL inline void merge_chroma_rows(uint8_t* first, const uint8_t* second,
                                                          size_t width, bool halves_columns) {
  // Halved columns stand for a sum of four, and so have its alternating biases.
  const Words even_bias = splat(halves_columns ? 0 : 1);
  for (size_t plane = 0; plane <= chroma_plane_size; plane += chroma_plane_size) {
    for (size_t x = plane; x < plane + (width >> (halves_columns ? 1 : 0)); x += pixel_step) {
      Split a = load_split(first + x);
      Split b = load_split(second + x);
      store_split(first + x, {shift_right_unsigned<1>(a.even + b.even + even_bias),
                              shift_right_unsigned<1>(a.odd + b.odd + splat(1))});
    }
  }
}

/// One loop for every sampling.
template <Format format>
FXDCT_INLINE void read_rows(const ReadJob& job, size_t width) {
  Two<Words> above[run_width / pixel_step];
  const size_t row_mask = job.halves_rows ? 1 : 0;
  for (size_t row = 0; row < job.rows; ++row) {
    const StepMode mode{job.video_range, job.halves_columns, job.averages_first,
                        (row & row_mask) == 0, (row & row_mask) == row_mask || row + 1 == job.rows};
    const bool merges = format != Format::gray8 && !halves_rows(format) && !mode.first_row &&
                        !(has_chroma_for_each_pixel<format> && mode.halves_columns);
    uint8_t* const luma = job.luma + row * run_width;
    uint8_t* const chroma = job.chroma + (row >> row_mask) * run_width;
    uint8_t* const to = merges ? job.spare + spare_pixels_size : chroma;
    InputCursor<format> from(job, row);
    Two<Words>* sums = above;
    for (size_t x = 0; x < width; x += pixel_step, from.advance()) {
      read_step<format>(from.at, mode, x, luma, to, *sums++);
    }
    if (merges) {
      merge_chroma_rows(chroma, to, width, mode.halves_columns);
    }
  }
}

/// RGB to 4:2:0 with no test in the loop. The number of rows is even.
template <Format format, bool averages_first>
FXDCT_NOINLINE FXDCT_KERNEL void read_row_pairs(const ReadJob& job, size_t width) {
  const ptrdiff_t stride = job.pixels->stride[0];
  const uint8_t* from = locate<format>(*job.pixels, 0, job.x, job.y);
  uint8_t* luma = job.luma;
  uint8_t* chroma = job.chroma;
  const size_t count = small_memory ? run_width : width;
  for (const uint8_t* const end = luma + job.rows * run_width;;) {
    for (size_t x = 0; x < count; x += pixel_step) {
      const uint8_t* const upper = from + x * pixel_size(format);
      const uint8_t* const lower = upper + stride;
      Two<Words> above;
      read_step<format>(&upper, {false, true, averages_first, true, false}, x, luma, chroma, above);
      read_step<format>(&lower, {false, true, averages_first, false, true}, x, luma + run_width,
                        chroma, above);
    }
    luma += 2 * run_width;
    if (luma == end) {
      return;
    }
    chroma += run_width;
    from += 2 * stride;
  }
}

/// Full-range YUV whose rows of chroma go into the file as they are.
template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void read_matching_rows(const ReadJob& shared_job, size_t width) {
  const fxdct_pixels pixels = *shared_job.pixels;  // copies, which no store of a sample can change
  ReadJob job = shared_job;
  job.pixels = &pixels;
  for (size_t row = 0; row < job.rows; ++row) {
    InputCursor<format> from(job, row);
    uint8_t* const luma = opaque(job.luma + row * run_width);
    uint8_t* const chroma = opaque(job.chroma + plane_row<format>(1, row) * run_width);
#pragma GCC unroll 4
    for (size_t x = 0; x < (small_memory ? run_width : width); x += pixel_step) {
      Two<Words> unused;
      read_step<format>(from.at, {false, true, false, true, true}, x, luma, chroma, unused);
      from.advance();
    }
  }
}

/// Reads `width` pixels of each row, a multiple of `read_granule`.
template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void read_whole_steps(const ReadJob& job, size_t width) {
  if constexpr (Tuning::specializes_readers && !optimize_for_size && format != Format::gray8) {
    if constexpr (!is_yuv(format)) {
      if (job.halves_columns && job.halves_rows && job.rows % 2 == 0) {
        return job.averages_first ? read_row_pairs<format, true>(job, width)
                                  : read_row_pairs<format, false>(job, width);
      }
    } else if constexpr (!has_chroma_for_each_pixel<format>) {
      if (job.halves_columns && job.halves_rows == halves_rows(format) && !job.video_range) {
        return read_matching_rows<format>(job, width);
      }
    }
  }
  read_rows<format>(job, width);
}

/// Repeats the last of `width` pixels in a row of a plane, up to a multiple of 16.
template <Format format>
FXDCT_INLINE void extend_row(uint8_t* row, int plane, size_t width) {
  const size_t full = round_up<size_t>(width, 16);
  for (size_t i = plane_row_size(format, plane, width); i < plane_row_size(format, plane, full); ++i) {
    row[i] = row[i - plane_row_size(format, plane, 1)];
  }
  if constexpr (is_packed_yuv(format)) {
    uint8_t* const luma = format == Format::uyvy ? row + 1 : row;
    for (size_t x = width; x < full; ++x) {
      luma[2 * x] = luma[2 * x - 2];
    }
  }
}

/// The pixels from column `x` on go through a buffer, a few rows at a time.
template <Format format>
FXDCT_NOINLINE void read_remainder(const ReadJob& job, size_t x) {
  constexpr size_t batch = small_memory ? 4 : 16;
  constexpr size_t size = read_granule * pixel_size(format);
  static_assert(plane_count(format) * batch * size <= spare_pixels_size);
  fxdct_pixels pixels;
  ReadJob part = job;
  part.pixels = &pixels;
  part.x = part.y = 0;
  part.luma += x;
  part.chroma += job.halves_columns ? x / 2 : x;
  for (size_t first = 0; first < job.rows; first += batch) {
    part.rows = lesser(batch, job.rows - first);
    for_each_plane<format>([&](int i) {
      uint8_t* const buffer = job.spare + static_cast<size_t>(i) * batch * size;
      pixels.data[i] = buffer;
      pixels.stride[i] = size;
      for (size_t y = 0; y < part.rows; ++y) {
        uint8_t* const row = buffer + plane_row<format>(i, y) * size;
        copy_bytes(row, locate<format>(*job.pixels, i, job.x + x, job.y + first + y),
                   plane_row_size(format, i, job.width - x));
        extend_row<format>(row, i, job.width - x);
      }
    });
    read_whole_steps<format>(part, read_granule);
    part.luma += batch * run_width;
    part.chroma += (job.halves_rows ? batch / 2 : batch) * run_width;
  }
}

template <Format format>
FXDCT_INLINE void read_rectangle(const ReadJob& job) {
  if constexpr (run_width == read_granule) {
    job.width == run_width ? read_whole_steps<format>(job, run_width) : read_remainder<format>(job, 0);
  } else {
    const size_t whole = job.width / read_granule * read_granule;
    if (whole > 0) {
      read_whole_steps<format>(job, whole);
    }
    if (whole < job.width) {
      read_remainder<format>(job, whole);
    }
  }
}

}  // namespace fxdct::FXDCT_BACKEND

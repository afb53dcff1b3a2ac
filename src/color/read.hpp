// From a rectangle of each input format to the encoder's planes.
#pragma once

#include "base/memory.hpp"
#include "color/downsample.hpp"
#include "color/read_step.hpp"

namespace fxdct::FXDCT_BACKEND {

constexpr bool specializes_readers = Tuning::specializes_readers && !optimize_for_size;

/// Rows are read in multiples of this, so that they end with an MCU.
constexpr size_t read_granule = greater<size_t>(pixel_step, 16);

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
    for_each_plane<format>(
        [&](int i) { at[i] = locate<format>(*job.pixels, i, job.x, job.y + row); });
  }

  FXDCT_INLINE void advance() {
    for_each_plane<format>([&](int i) { at[i] += plane_row_size(format, i, pixel_step); });
  }
};

/// A small build leaves 4:4:4 to `downsample_row`.
template <Format format>
constexpr bool has_matching_way = !optimize_for_size || !has_chroma_for_each_pixel<format>;

/// Whether each row's chroma can go into the file as it is.
template <Format format>
FXDCT_INLINE bool matches_sampling(const ReadJob& job) {
  return job.halves_columns != has_chroma_for_each_pixel<format> &&
         (halves_rows(format) || !job.halves_rows);
}

template <Format format>
FXDCT_INLINE void store_matching(uint8_t* chroma, size_t x, const Two<Split>& full) {
  if constexpr (has_chroma_for_each_pixel<format>) {
    store_split(chroma + x, full.first);
    store_split(chroma + chroma_plane_size + x, full.second);
  } else {
    store_chroma(chroma + x / 2, full.first.even, full.second.even);
  }
}

/// Keeps the chroma in `kept`. If that is null, it goes into the planes as it is.
template <Format format>
FXDCT_INLINE void read_row(const ReadJob& job, size_t row, size_t width, ChromaRow* kept) {
  const bool video_range = job.video_range;
  uint8_t* const luma = job.luma + row * run_width;
  uint8_t* const chroma = job.chroma + (job.halves_rows ? row / 2 : row) * run_width;
  InputCursor<format> from(job, row);
  size_t i = 0;
  do {
    Two<Split> full = read_step<format>(from.at, video_range, luma + i * pixel_step);
    if constexpr (format != Format::gray8) {
      if (has_matching_way<format> && kept == nullptr) {
        store_matching<format>(chroma, i * pixel_step, full);
      } else {
        kept->samples[i] = full.first;
        kept->samples[ChromaRow::steps + i] = full.second;
      }
    }
    from.advance();
  } while (++i != (small_memory ? run_width : width) / pixel_step);
}

/// For every sampling.
template <Format format>
FXDCT_INLINE void read_rows(const ReadJob& job, size_t width) {
  const bool matching =
      format == Format::gray8 || (has_matching_way<format> && matches_sampling<format>(job));
  ChromaRow kept[2];
  uint8_t* chroma = job.chroma;
  ChromaRow* place = kept;
  for (size_t row = 0; row < job.rows; ++row) {
    read_row<format>(job, row, width, matching ? nullptr : place);
    if (place == kept && job.halves_rows && row + 1 != job.rows) {
      ++place;
    } else if (!matching) {
      downsample_row(kept[0], *place, chroma, width / pixel_step, job.halves_columns);
      chroma += run_width;
      place = kept;
    }
  }
}

/// Whether it is whole pairs of rows of 4:2:0, whose readers have no test in their loops.
FXDCT_INLINE bool has_row_pairs(const ReadJob& job) {
  return job.halves_columns && job.halves_rows && job.rows % 2 == 0;
}

/// Calls `read(from, stride, luma, chroma)` with the upper row of each such step.
template <Format format, class Read>
FXDCT_INLINE void for_each_step_of_pairs(const ReadJob& job, size_t width, Read read) {
  const ptrdiff_t stride = job.pixels->stride[0];
  const uint8_t* from = locate<format>(*job.pixels, 0, job.x, job.y);
  uint8_t* luma = job.luma;
  uint8_t* chroma = job.chroma;
  const size_t count = small_memory ? run_width : width;
  for (size_t rows = job.rows;;) {
    for (const uint8_t* const end = luma + count; luma != end; luma += pixel_step) {
      read(from, stride, luma, chroma);
      from += pixel_step * pixel_size(format);
      chroma += lane_count;
    }
    rows -= 2;
    if (rows == 0) {
      return;
    }
    from += 2 * stride - static_cast<ptrdiff_t>(count * pixel_size(format));
    luma += 2 * run_width - count;
    chroma += run_width - count / 2;
  }
}

template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void read_row_pairs(const ReadJob& job, size_t width) {
  for_each_step_of_pairs<format>(
      job, width,
      [](const uint8_t* upper, ptrdiff_t stride, uint8_t* luma, uint8_t* chroma) FXDCT_LAMBDA {
        Two<Split> a = read_step<format>(&upper, false, luma);
        const Words cb = a.first.even + a.first.odd;
        const Words cr = a.second.even + a.second.odd;
        const uint8_t* const lower = upper + stride;
        Two<Split> b = read_step<format>(&lower, false, luma + run_width);
        const auto index = reinterpret_cast<uintptr_t>(chroma);  // the planes are aligned
        store_chroma(chroma, average_of_four(cb + b.first.even + b.first.odd, index),
                     average_of_four(cr + b.second.even + b.second.odd, index));
      });
}

/// Full-range YUV whose rows of chroma go into the file as they are.
template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void read_matching_rows(const ReadJob& job, size_t width) {
  const fxdct_pixels pixels = *job.pixels;  // a copy, which no store of a sample can change
  InputCursor<format> start(job, 0);
  uint8_t* luma = job.luma;
  uint8_t* chroma = job.chroma;
  for (size_t rows = job.rows, row = 0;; ++row) {
    InputCursor<format> from = start;
#pragma GCC unroll 4
    for (size_t x = 0; x < (small_memory ? run_width : width); x += pixel_step) {
      store_matching<format>(chroma, x, read_step<format>(from.at, false, luma + x));
      from.advance();
    }
    if (--rows == 0) {
      return;
    }
    const bool next_chroma = !halves_rows(format) || row % 2 != 0;
    for_each_plane<format>(
        [&](int i) { start.at[i] += i == 0 || next_chroma ? pixels.stride[i] : 0; });
    luma += run_width;
    chroma += next_chroma ? run_width : 0;
  }
}

template <Format format>
FXDCT_NOINLINE FXDCT_KERNEL void read_whole_steps(const ReadJob& job, size_t width) {
  if constexpr (specializes_readers && format != Format::gray8) {
    if constexpr (!is_yuv(format)) {
      if (has_row_pairs(job)) {
        return read_row_pairs<format>(job, width);
      }
    } else if constexpr (!has_chroma_for_each_pixel<format>) {
      if (job.halves_columns && job.halves_rows == halves_rows(format) && !job.video_range) {
        return read_matching_rows<format>(job, width);
      }
    }
  }
  read_rows<format>(job, width);
}

/// Reads `width` pixels of each row, a multiple of `read_granule`.
using StepReader = void(const ReadJob& job, size_t width);

/// Repeats the last of `width` pixels in a row of a plane, up to a multiple of 16.
template <Format format>
FXDCT_INLINE void extend_row(uint8_t* row, int plane, size_t width) {
  const size_t full = round_up<size_t>(width, 16);
  for (size_t i = plane_row_size(format, plane, width); i < plane_row_size(format, plane, full);
       ++i) {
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
FXDCT_NOINLINE void read_remainder(const ReadJob& job, size_t x, StepReader* read) {
  constexpr size_t batch = small_memory ? 8 : 16;
  constexpr size_t size = read_granule * pixel_size(format);
  static_assert(plane_count(format) * batch * size <= read_spare_size);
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
    read(part, read_granule);
    part.luma += batch * run_width;
    part.chroma += (job.halves_rows ? batch / 2 : batch) * run_width;
  }
}

template <Format format>
FXDCT_INLINE void read_rectangle(const ReadJob& job, StepReader* read) {
  const size_t whole = job.width / read_granule * read_granule;
  if (whole > 0) {
    read(job, whole);
  }
  if (run_width == read_granule ? whole == 0 : whole < job.width) {
    read_remainder<format>(job, whole, read);
  }
}

}  // namespace fxdct::FXDCT_BACKEND

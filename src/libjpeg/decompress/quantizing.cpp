// Colour-mapped output: to a colour cube, to the caller's map, or to one that fits the picture.
#include "libjpeg/decompress/decompressor.hpp"
#include "libjpeg/decompress/palettes.hpp"

namespace fxdct::libjpeg {

struct Quantizer {
  JSAMPARRAY own_map;
  bool uses_cube;
  ColorCube cube;
  uint16_t* nearest;  ///< for each cell, 1 more than its colour, or 0 until that is needed
  int* errors;        ///< in 16ths, for the next row, with a pixel to spare on each side

  bool fitting;
  bool rows_stored;
  Cell* cells;
  JSAMPARRAY rows;
};

namespace {

constexpr int most_colors = MAXJSAMPLE + 1;

size_t error_count(j_decompress_ptr info) {
  return (size_t{picture_of(info).full_width} + 2) * most_components;
}

Quantizer& quantizer_of(j_decompress_ptr info) {
  Quantizer*& own = picture_of(info).quantizer;
  if (own == nullptr) {
    own = allocate<Quantizer>(info);
    own->own_map = allocate_rows(info, most_colors, most_components);
    for (size_t i = 0; i < most_components; ++i) {
      memset(own->own_map[i], 0, most_colors);
    }
    own->nearest = allocate<uint16_t>(info, cell_count);
    own->errors = allocate<int>(info, error_count(info));
  }
  return *own;
}

void check_color_count(j_decompress_ptr info, int count, int least) {
  if (count < least) {
    fail(info, JERR_QUANT_FEW_COLORS, least);
  }
  if (count > most_colors) {
    fail(info, JERR_QUANT_MANY_COLORS, most_colors);
  }
}

void begin_fitting(j_decompress_ptr info, Quantizer& own) {
  check_color_count(info, info->desired_number_of_colors, 8);
  if (own.rows == nullptr) {
    own.cells = allocate<Cell>(info, cell_count);
    own.rows = allocate_rows(info, 3 * picture_of(info).full_width, info->output_height);
  }
  memset(own.cells, 0, cell_count * sizeof(Cell));
  own.fitting = true;
}

/// `output_scanline` counts the rows of this pass too.
bool fit_to_picture(j_decompress_ptr info, Quantizer& own) {
  for (JDIMENSION& y = info->output_scanline; y < info->output_height; ++y) {
    report_progress(info, y, info->output_height);
    if (!read_color_row(info, y, own.rows[y])) {
      return false;
    }
    for (size_t x = 0; x < info->output_width; ++x) {
      const JSAMPLE* const color = own.rows[y] + 3 * x;
      Cell& cell = own.cells[cell_of(color)];
      ++cell.count;
      for (size_t i = 0; i < 3; ++i) {
        cell.sums[i] += color[i];
      }
    }
  }
  info->output_scanline = 0;
  info->colormap = own.own_map;
  fit_colors(info, own.cells);
  own.fitting = false;
  own.rows_stored = true;
  return true;
}

int nearest_in_map(j_decompress_ptr info, const Quantizer& own, const int* color) {
  uint16_t& known = own.nearest[cell_of(color)];
  int least = INT32_MAX;
  for (int i = 0, count = known == 0 ? info->actual_number_of_colors : 0; i < count; ++i) {
    int distance = 0;
    for (size_t c = 0; c < 3; ++c) {
      const int difference = color[c] / 8 * 8 + 4 - info->colormap[c][i];
      distance += difference * difference;
    }
    if (distance < least) {
      least = distance;
      known = static_cast<uint16_t>(i + 1);
    }
  }
  return known - 1;
}

int nearest_in_cube(const ColorCube& cube, const int* color, size_t components) {
  int index = 0;
  for (size_t i = 0; i < components; ++i) {
    const int levels = cube.levels[i];
    index = index * levels + (color[i] * (levels - 1) + CENTERJSAMPLE) / MAXJSAMPLE;
  }
  return index;
}

/// Bayer's 8x8 pattern, as an odd number from -63 to 63.
int ordered_offset(size_t x, size_t y) {
  size_t rank = 0;
  for (size_t bit = 0; bit < 3; ++bit) {
    rank = 4 * rank + 2 * ((x ^ y) >> bit & 1) + (y >> bit & 1);
  }
  return 2 * static_cast<int>(rank) - 63;
}

/// Error diffusion is Floyd and Steinberg's. A map need not span the picture's colours, so there
/// the error is held small, or it would grow without end.
void quantize_row(j_decompress_ptr info, const Quantizer& own, const JSAMPLE* from, JSAMPROW to) {
  const auto components = static_cast<size_t>(info->out_color_components);
  const bool ordered = own.uses_cube && info->dither_mode == JDITHER_ORDERED;
  const int error_limit = ordered || info->dither_mode == JDITHER_NONE ? 0
                          : own.uses_cube                              ? MAXJSAMPLE
                                                                       : 32;
  int previous[most_components] = {};
  for (size_t x = 0; x < info->output_width; ++x, from += components) {
    int* const left = own.errors + x * most_components;
    int* const below = left + most_components;
    int color[most_components] = {};
    for (size_t i = 0; i < components; ++i) {
      const int offset =
          ordered ? 2 * ordered_offset(x, info->output_scanline) / (own.cube.levels[i] - 1)
                  : (below[i] + 7 * previous[i] + 8) >> 4;
      color[i] = clamp(from[i] + offset, 0, MAXJSAMPLE);
    }
    const int index = own.uses_cube ? nearest_in_cube(own.cube, color, components)
                                    : nearest_in_map(info, own, color);
    to[x] = static_cast<JSAMPLE>(index);
    for (size_t i = 0; i < components; ++i) {
      const int error = clamp(color[i] - info->colormap[i][index], -error_limit, error_limit);
      left[i] = x > 0 ? left[i] + 3 * error : 0;
      below[i] = 5 * error + previous[i];
      previous[i] = error;
    }
  }
}

}  // namespace

bool prepare_quantizer(j_decompress_ptr info) {
  Quantizer& own = quantizer_of(info);
  if (own.fitting) {
    return fit_to_picture(info, own);
  }
  own.rows_stored = false;
  memset(own.errors, 0, error_count(info) * sizeof(int));
  const bool can_map = info->out_color_components == 3;
  if (info->colormap != nullptr && can_map) {
    check_color_count(info, info->actual_number_of_colors, 1);
    own.uses_cube &= info->colormap == own.own_map;
    return true;
  }
  forget_colormap(info);
  if (info->two_pass_quantize != FALSE && can_map) {
    begin_fitting(info, own);
    return fit_to_picture(info, own);
  }
  check_color_count(info, info->desired_number_of_colors, INT32_MIN);
  info->colormap = own.own_map;
  own.cube = make_color_cube(info);
  own.uses_cube = true;
  return true;
}

void forget_colormap(j_decompress_ptr info) {
  Quantizer& own = quantizer_of(info);
  own.uses_cube = false;
  memset(own.nearest, 0, cell_count * sizeof *own.nearest);
}

bool has_stored_rows(j_decompress_ptr info) {
  const Quantizer* const own = picture_of(info).quantizer;
  return own != nullptr && own->rows_stored;
}

bool read_quantized_row(j_decompress_ptr info, JSAMPROW row) {
  const Picture& picture = picture_of(info);
  const Quantizer& own = *picture.quantizer;
  const JDIMENSION y = info->output_scanline;
  if (!own.rows_stored && !read_color_row(info, y, picture.spare_row)) {
    return false;
  }
  quantize_row(info, own,
               own.rows_stored ? own.rows[y] + 3 * size_t{picture.crop_x} : picture.spare_row, row);
  return true;
}

}  // namespace fxdct::libjpeg

// The general way in, for any colour space, sampling and steps: the layer converts and downsamples
// a strip, and fxdct's block calls transform it.
#include "libjpeg/common/color_spaces.hpp"
#include "libjpeg/compress/compressor.hpp"

namespace fxdct::libjpeg {
namespace {

/// JFIF's weights of red, green and blue, in 16-bit fractions, and what is added to their sum.
struct Mixture {
  int red;
  int green;
  int blue;
  int bias;
};

constexpr int chroma_bias = (CENTERJSAMPLE << 16) + 32767;
constexpr Mixture ycbcr_mixtures[] = {{19595, 38470, 7471, 32768},
                                      {-11059, -21709, 32768, chroma_bias},
                                      {32768, -27439, -5329, chroma_bias}};

/// `flip` is 255 for inks, which are the complements of red, green and blue.
void mix(const JSAMPLE* from, size_t step, Mixture weights, int flip, size_t width, JSAMPLE* to) {
  for (size_t x = 0; x < width; ++x, from += step) {
    to[x] =
        static_cast<JSAMPLE>((weights.red * (from[0] ^ flip) + weights.green * (from[1] ^ flip) +
                              weights.blue * (from[2] ^ flip) + weights.bias) >>
                             16);
  }
}

/// Gives each of the eight neighbours a share of `factor` / 1024. The strip's edges repeat.
void smooth(j_compress_ptr info, JSAMPARRAY strip, JDIMENSION rows) {
  JSAMPARRAY copy = compressor_of(info).spare_rows;
  const size_t width = info->image_width;
  const int factor = clamp(info->smoothing_factor, 0, 100);
  for (size_t y = 0; y < rows; ++y) {
    memcpy(copy[y], strip[y], width);
  }
  for (size_t y = 0; y < rows; ++y) {
    const JSAMPLE* const near[] = {copy[y > 0 ? y - 1 : 0], copy[y],
                                   copy[lesser<size_t>(y + 1, rows - 1)]};
    for (size_t x = 0; x < width; ++x) {
      int sum = 0;
      for (const JSAMPLE* const row : near) {
        sum += row[x > 0 ? x - 1 : 0] + row[x] + row[lesser(x + 1, width - 1)];
      }
      strip[y][x] =
          static_cast<JSAMPLE>((copy[y][x] * (1024 - 9 * factor) + sum * factor + 512) >> 10);
    }
  }
}

/// One row of means. Halving rounds up and down by turns, as libjpeg's files show.
void average(const JSAMPLE* const* from, size_t across, size_t down, size_t width, JSAMPLE* to) {
  const size_t count = across * down;
  const bool alternates = across == 2 && down <= 2;
  for (size_t x = 0; x < width; ++x) {
    size_t sum = alternates ? down - 1 + x % 2 : count / 2;
    for (size_t y = 0; y < down; ++y) {
      for (size_t i = 0; i < across; ++i) {
        sum += from[y][x * across + i];
      }
    }
    to[x] = static_cast<JSAMPLE>(static_cast<unsigned>(sum) / static_cast<unsigned>(count));
  }
}

/// The picture's last column and row repeat before downsampling, and the last row of means after.
void downsample(j_compress_ptr info, int index, JDIMENSION rows) {
  const jpeg_component_info& component = info->comp_info[index];
  const Plane& plane = compressor_of(info).planes[index];
  const auto across = static_cast<size_t>(info->max_h_samp_factor / component.h_samp_factor);
  const auto down = static_cast<size_t>(info->max_v_samp_factor / component.v_samp_factor);
  const size_t width = size_t{component.width_in_blocks} * DCTSIZE;
  const size_t given = info->image_width;
  const size_t padded_rows = round_up(rows, info->max_v_samp_factor);
  for (size_t y = 0; y < padded_rows; ++y) {
    if (y < rows) {
      memset(plane.full[y] + given, plane.full[y][given - 1], width * across - given);
    } else {
      memcpy(plane.full[y], plane.full[y - 1], width * across);
    }
  }
  for (size_t y = 0; y < static_cast<size_t>(component.v_samp_factor) * DCTSIZE; ++y) {
    if (y * down >= padded_rows) {
      memcpy(plane.reduced[y], plane.reduced[y - 1], width);
    } else if (plane.reduced != plane.full) {
      average(plane.full + y * down, across, down, width, plane.reduced[y]);
    }
  }
}

/// The plain transform gives 8 times each coefficient.
void transform_coarsely(j_compress_ptr info, const UINT16* steps, const JSAMPLE* const* rows,
                        size_t count, int16_t* blocks) {
  for (size_t i = 0; i < count * DCTSIZE2; ++i) {
    const size_t x = i / DCTSIZE2 * DCTSIZE + i % DCTSIZE;
    blocks[i] = static_cast<int16_t>(rows[i / DCTSIZE % DCTSIZE][x] - CENTERJSAMPLE);
  }
  if (fxdct_forward_dct(blocks, count, blocks, FXDCT_ISA_BEST) != FXDCT_OK) {
    fail(info, JERR_NOT_COMPILED);
  }
  for (size_t i = 0; i < count * DCTSIZE2; ++i) {
    const int step = steps[i % DCTSIZE2];
    const int size = (abs(blocks[i]) + 4 * step) / (8 * step);
    blocks[i] = static_cast<int16_t>(blocks[i] < 0 ? -size : size);
  }
}

ptrdiff_t distance(const JSAMPLE* from, const JSAMPLE* to) {
  return static_cast<ptrdiff_t>(reinterpret_cast<uintptr_t>(to) -
                                reinterpret_cast<uintptr_t>(from));
}

/// The eight rows, or a copy of them where they are not evenly spaced.
const JSAMPLE* const* evenly_spaced(j_compress_ptr info, const JSAMPLE* const* rows, size_t width) {
  bool even = true;
  for (size_t y = 2; y < DCTSIZE; ++y) {
    even &= distance(rows[y - 1], rows[y]) == distance(rows[0], rows[1]);
  }
  JSAMPARRAY copy = compressor_of(info).spare_rows;
  for (size_t y = 0; y < DCTSIZE && !even; ++y) {
    memcpy(copy[y], rows[y], width);
  }
  return even ? rows : copy;
}

void transform_component(j_compress_ptr info, int index, const JSAMPLE* const* samples) {
  const Compressor& own = compressor_of(info);
  const jpeg_component_info& component = info->comp_info[index];
  const auto factor = static_cast<size_t>(component.v_samp_factor);
  const size_t top = info->next_scanline / own.strip_height * factor;
  const size_t count = component.width_in_blocks;
  for (size_t y = 0; y < factor && top + y < component.height_in_blocks; ++y) {
    int16_t* const blocks =
        own.blocks.components[index].blocks + (own.whole_frame ? top + y : y) * count * DCTSIZE2;
    const JSAMPLE* const* const rows = evenly_spaced(info, samples + y * DCTSIZE, count * DCTSIZE);
    if (own.planes[index].coarse) {
      transform_coarsely(info, steps_of(info, component.quant_tbl_no).quantval, rows, count,
                         blocks);
    } else {
      fxdct_forward_blocks(&own.planes[index].plan, rows[0], distance(rows[0], rows[1]), count,
                           blocks);
    }
  }
}

void prepare_transform(j_compress_ptr info, int slot, Plane& plane) {
  const JQUANT_TBL& table = steps_of(info, slot);
  for (const UINT16 step : table.quantval) {
    if (step == 0) {
      fail(info, JERR_NO_QUANT_TABLE, slot);
    }
  }
  plane.coarse = is_coarse(table);
  if (!plane.coarse && fxdct_forward_init(&plane.plan, table.quantval, FXDCT_METHOD_LOEFFLER,
                                          FXDCT_ISA_BEST) != FXDCT_OK) {
    fail(info, JERR_NOT_COMPILED);
  }
}

}  // namespace

// The encoder needs no true steps or colour space, which are only in the layer's own segments.
void describe_blocks(j_compress_ptr info) {
  Compressor& own = compressor_of(info);
  own.blocks.width = info->image_width;
  own.blocks.height = info->image_height;
  own.blocks.color_space = unconverted_space(info->num_components);
  own.blocks.component_count = static_cast<uint8_t>(info->num_components);
  const bool alone = info->num_components == 1;
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& from = info->comp_info[i];
    fxdct_component& to = own.blocks.components[i];
    to.id = static_cast<uint8_t>(own.whole_frame ? from.component_id : i);
    to.horizontal_sampling = static_cast<uint8_t>(alone ? 1 : from.h_samp_factor);
    to.vertical_sampling = static_cast<uint8_t>(alone ? 1 : from.v_samp_factor);
    for (uint16_t& step : to.steps) {
      step = 1;
    }
  }
}

void prepare_block_strip(j_compress_ptr info) {
  Compressor& own = compressor_of(info);
  describe_blocks(info);
  const JDIMENSION width = round_up(info->image_width, info->max_h_samp_factor * DCTSIZE);
  own.spare_rows = allocate_rows(info, width, own.strip_height);
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    Plane& plane = own.planes[i];
    prepare_transform(info, component.quant_tbl_no, plane);
    if (info->raw_data_in == FALSE) {
      const bool full_size = component.h_samp_factor == info->max_h_samp_factor &&
                             component.v_samp_factor == info->max_v_samp_factor;
      plane.full = allocate_rows(info, width, own.strip_height);
      plane.reduced = full_size ? plane.full : allocate_rows(info, width, own.strip_height);
    }
    fxdct_component& to = own.blocks.components[i];
    to.columns = component.width_in_blocks;
    to.rows = own.whole_frame ? component.height_in_blocks
                              : static_cast<JDIMENSION>(component.v_samp_factor);
    to.blocks = info->mem->alloc_barray(common(info), JPOOL_IMAGE, to.columns, to.rows)[0][0];
  }
}

void store_samples(j_compress_ptr info, const JSAMPLE* row, JDIMENSION y) {
  const PixelLayout layout = layout_of(info->in_color_space);
  const J_COLOR_SPACE space = info->jpeg_color_space;
  const bool differs = space != info->in_color_space;
  const bool mixes = differs && (layout.is_rgb ? space != JCS_RGB : space == JCS_YCCK);
  const bool reversed =
      differs && (layout.format == FXDCT_FORMAT_BGR888 || layout.format == FXDCT_FORMAT_BGRA8888);
  const auto step = static_cast<size_t>(info->input_components);
  const size_t width = info->image_width;
  row += differs ? layout.offset : 0;
  for (int i = 0; i < info->num_components; ++i) {
    JSAMPLE* const to = compressor_of(info).planes[i].full[y];
    if (mixes && i < 3) {
      const Mixture& in_order = ycbcr_mixtures[i];
      const Mixture backwards{in_order.blue, in_order.green, in_order.red, in_order.bias};
      mix(row, step, reversed ? backwards : in_order, layout.is_rgb ? 0 : MAXJSAMPLE, width, to);
      continue;
    }
    const JSAMPLE* const from = row + (reversed ? 2 - i : i);
    for (size_t x = 0; x < width; ++x) {
      to[x] = from[x * step];
    }
  }
}

void transform_stored_samples(j_compress_ptr info, JDIMENSION rows) {
  for (int i = 0; i < info->num_components; ++i) {
    const Plane& plane = compressor_of(info).planes[i];
    if (info->smoothing_factor != 0) {
      smooth(info, plane.full, rows);
    }
    downsample(info, i, rows);
    transform_component(info, i, plane.reduced);
  }
}

void transform_raw_samples(j_compress_ptr info, JSAMPIMAGE planes) {
  for (int i = 0; i < info->num_components; ++i) {
    transform_component(info, i, planes[i]);
  }
}

}  // namespace fxdct::libjpeg

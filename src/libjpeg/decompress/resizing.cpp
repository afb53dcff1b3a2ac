// Rows in the caller's colour space and scale. For a scale that fxdct lacks, it decodes at the next
// larger one, or at full size, and the rows are interpolated bilinearly.
#include "libjpeg/common/color_spaces.hpp"
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {

struct Resizer {
  JSAMPARRAY rows;  ///< the last two that were decoded, by the parity of their numbers
  JDIMENSION decoded;
};

namespace {

/// The two samples around an output sample's centre, and the share of the second in 256ths.
struct Blend {
  size_t first;
  size_t second;
  int share;

  [[nodiscard]] int of(int a, int b) const { return a * (256 - share) + b * share; }
};

Blend locate(j_decompress_ptr info, JDIMENSION at, JDIMENSION picture_size) {
  const int from = decoded_block_size(info);
  const size_t last = scale_up(picture_size, from, DCTSIZE) - 1;
  const int centre =
      greater((2 * static_cast<int>(at) + 1) * 128 * from / info->min_DCT_scaled_size - 128, 0);
  const auto first = static_cast<size_t>(centre / 256);
  return {lesser(first, last), lesser(first + 1, last), centre % 256};
}

void store_565(const uint8_t* rgb, uint8_t* to) {
  const auto word = static_cast<uint16_t>(rgb[0] >> 3 << 11 | rgb[1] >> 2 << 5 | rgb[2] >> 3);
  memcpy(to, &word, sizeof word);
}

bool read_resized_row(j_decompress_ptr info, JDIMENSION y, JSAMPROW row) {
  const Picture& picture = picture_of(info);
  Resizer& resizer = *picture.resizer;
  const Blend down = locate(info, y, info->image_height);
  for (; resizer.decoded <= down.second; ++resizer.decoded) {
    if (!decode_row(info, resizer.rows[resizer.decoded % 2])) {
      return false;
    }
  }
  const JSAMPLE* const upper = resizer.rows[down.first % 2];
  const JSAMPLE* const lower = resizer.rows[down.second % 2];
  const auto size = static_cast<size_t>(info->out_color_components);
  const bool packed = info->out_color_space == JCS_RGB565;
  for (JDIMENSION x = 0; x < info->output_width; ++x) {
    const Blend across = locate(info, picture.crop_x + x, info->image_width);
    uint8_t rgb[most_components] = {};
    uint8_t* const pixel = packed ? rgb : row + x * size;
    for (size_t i = 0; i < size; ++i) {
      const size_t left = across.first * size + i;
      const size_t right = across.second * size + i;
      const int sum =
          down.of(across.of(upper[left], upper[right]), across.of(lower[left], lower[right]));
      pixel[i] = static_cast<uint8_t>((sum + 32768) >> 16);
    }
    if (packed) {
      store_565(rgb, row + 2 * size_t{x});
    }
  }
  return true;
}

}  // namespace

void reset_resizer(j_decompress_ptr info) {
  Resizer*& resizer = picture_of(info).resizer;
  if (resizer == nullptr && is_resized(info)) {
    resizer = allocate<Resizer>(info);
    resizer->rows = allocate_rows(info, info->image_width * most_components, 2);
  }
  if (resizer != nullptr) {
    resizer->decoded = 0;
  }
}

bool read_color_row(j_decompress_ptr info, JDIMENSION y, JSAMPROW row) {
  if (!(picture_of(info).resizer != nullptr ? read_resized_row(info, y, row)
                                            : decode_row(info, row))) {
    return false;
  }
  // Alpha is opaque, so moving the row by one byte puts it first.
  if (layout_of(info->out_color_space).offset != 0) {
    memmove(row + 1, row, 4 * size_t{info->output_width} - 1);
    row[0] = MAXJSAMPLE;
  }
  return true;
}

}  // namespace fxdct::libjpeg

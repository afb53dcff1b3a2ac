#include <array>
#include <cstdlib>

#include "formats/bmp.hpp"
#include "formats/bytes.hpp"
#include "formats/claims.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

using Bytes = std::vector<std::uint8_t>;
using Color = std::array<std::uint8_t, 3>;

constexpr std::uint32_t file_header_size = 14;
constexpr std::uint32_t core_header_size = 12;
constexpr std::uint32_t windows_header_size = 40;
constexpr std::uint32_t os2_header_size = 64;
constexpr std::uint32_t version_5_header_size = 124;

enum Compression : std::uint32_t { plain, rle8, rle4, bit_fields, jpeg, png, alpha_bit_fields };

struct Header {
  std::uint32_t size = 0;
  std::uint32_t pixel_offset = 0;
  std::size_t width = 0;
  std::size_t height = 0;
  bool top_down = false;
  std::uint32_t depth = 0;
  std::uint32_t compression = plain;
  std::uint32_t colors = 0;
  std::array<std::uint32_t, 4> masks{};  ///< red, green, blue, alpha
  Resolution resolution;
  std::uint64_t profile_offset = 0;
  std::uint32_t profile_size = 0;

  [[nodiscard]] bool has_masks() const {
    return compression == bit_fields || compression == alpha_bit_fields;
  }
  [[nodiscard]] std::size_t row_bytes() const {
    return static_cast<std::size_t>((std::uint64_t{width} * depth + 7) / 8);
  }
  [[nodiscard]] std::size_t stride() const { return (row_bytes() + 3) / 4 * 4; }
  [[nodiscard]] std::size_t y_of(std::size_t stored_row) const {
    return top_down ? stored_row : height - 1 - stored_row;
  }
};

[[noreturn]] void fail_truncated() { throw ContentError("the BMP file is truncated"); }

std::uint32_t little_endian(const std::uint8_t* bytes, std::size_t count) {
  std::uint32_t value = 0;
  for (std::size_t i = count; i-- > 0;) {
    value = value << 8 | bytes[i];
  }
  return value;
}

/// Little-endian fields, with a count of the bytes read.
class Fields {
 public:
  explicit Fields(Input& input) : input_(input) {}

  std::uint32_t take(std::size_t size) {
    std::array<std::uint8_t, 4> bytes{};
    if (input_.read(bytes.data(), size) < size) {
      fail_truncated();
    }
    position_ += size;
    return little_endian(bytes.data(), size);
  }

  /// Fewer bytes if the file ends, and none from an offset that is already passed.
  Bytes take_at(std::uint64_t offset, std::uint64_t size) {
    position_ += input_.skip(offset - std::min(offset, position_));
    Bytes bytes = input_.read_up_to(position_ == offset ? size : 0);
    position_ += bytes.size();
    return bytes;
  }

  /// Does nothing for an offset that is already passed.
  void skip_to(std::uint64_t offset) {
    position_ += input_.skip(offset - std::min(offset, position_));
    if (position_ < offset) {
      fail_truncated();
    }
  }

  [[nodiscard]] std::uint64_t position() const { return position_; }

 private:
  Input& input_;
  std::uint64_t position_ = 0;
};

void check_encoding(const Header& header) {
  const std::uint32_t depth = header.depth;
  if (header.compression == jpeg || header.compression == png ||
      header.compression > alpha_bit_fields ||
      (header.has_masks() && header.size == os2_header_size)) {
    throw ContentError("BMP compression " + std::to_string(header.compression) +
                       " is not supported");
  }
  bool valid = depth == 16 || depth == 32;
  if (header.compression == plain) {
    valid = valid || depth == 1 || depth == 2 || depth == 4 || depth == 8 || depth == 24;
  } else if (!header.has_masks()) {
    valid = depth == (header.compression == rle8 ? 8 : 4);
  }
  if (!valid) {
    throw ContentError("a BMP of " + std::to_string(depth) + " bits a pixel with compression " +
                       std::to_string(header.compression) + " is not supported");
  }
}

/// The masks follow a 40-byte header, and lie at the same place inside a longer one.
void read_masks(Fields& fields, Header& header) {
  if (!header.has_masks()) {
    header.masks = header.depth == 16 ? decltype(header.masks){0x7C00, 0x03E0, 0x001F, 0}
                                      : decltype(header.masks){0xFF0000, 0xFF00, 0xFF, 0};
    return;
  }
  const bool has_alpha = header.size >= 56 || header.compression == alpha_bit_fields;
  for (std::size_t i = 0; i < (has_alpha ? 4U : 3U); ++i) {
    header.masks[i] = fields.take(4);
  }
}

/// In whole pixels a centimetre, rounded down, because cjpeg reads it so.
Resolution read_resolution(Fields& fields) {
  const std::int32_t x = static_cast<std::int32_t>(fields.take(4)) / 100;
  const std::int32_t y = static_cast<std::int32_t>(fields.take(4)) / 100;
  return {Resolution::Unit::centimetre, static_cast<double>(x), static_cast<double>(y)};
}

/// A profile that is only named, as a file on the writer's machine, is of no use here.
void locate_profile(Fields& fields, Header& header) {
  fields.skip_to(file_header_size + 56);
  if (fields.take(4) == bmp_embedded_profile) {
    fields.skip_to(file_header_size + 112);
    header.profile_offset = std::uint64_t{file_header_size} + fields.take(4);
    header.profile_size = fields.take(4);
  }
}

Header read_header(Fields& fields, const Limits& limits) {
  Header header;
  if (fields.take(2) != ('B' | 'M' << 8)) {
    throw ContentError("not a BMP file");
  }
  fields.skip_to(10);
  header.pixel_offset = fields.take(4);
  header.size = fields.take(4);
  const bool core = header.size == core_header_size;
  if (!core && (header.size < 16 || header.size > version_5_header_size)) {
    throw ContentError("the BMP header is damaged");
  }
  const std::int64_t width = static_cast<std::int32_t>(fields.take(core ? 2 : 4));
  const std::int64_t height = static_cast<std::int32_t>(fields.take(core ? 2 : 4));
  if (width < 0) {
    throw ContentError("the BMP width is negative");
  }
  header.width = static_cast<std::size_t>(width);
  header.height = static_cast<std::size_t>(std::abs(height));
  header.top_down = height < 0;
  check_size(header.width, header.height, limits);
  fields.take(2);  // planes
  header.depth = fields.take(2);
  if (header.size >= windows_header_size) {
    header.compression = fields.take(4);
    fields.take(4);  // the size of the pixel data, which many writers leave at zero
    header.resolution = read_resolution(fields);
    header.colors = fields.take(4);
    fields.take(4);  // important colours
  }
  check_encoding(header);
  read_masks(fields, header);
  if (header.size == version_5_header_size) {
    locate_profile(fields, header);
  }
  fields.skip_to(file_header_size + header.size);
  if (header.pixel_offset < fields.position()) {
    throw ContentError("the BMP pixels start inside the header");
  }
  return header;
}

std::vector<Color> read_palette(Fields& fields, const Header& header) {
  const std::size_t entry_size = header.size == core_header_size ? 3 : 4;
  const std::uint64_t most = header.depth > 8 ? 0 : 1U << header.depth;
  const std::uint64_t room = (header.pixel_offset - fields.position()) / entry_size;
  std::vector<Color> palette(
      static_cast<std::size_t>(std::min({header.colors == 0 ? most : header.colors, most, room})));
  for (Color& color : palette) {
    const std::uint32_t entry = fields.take(entry_size);
    color = {static_cast<std::uint8_t>(entry >> 16), static_cast<std::uint8_t>(entry >> 8),
             static_cast<std::uint8_t>(entry)};
  }
  return palette;
}

Bytes read_rows(Fields& fields, const Header& header) {
  // Some writers leave out the padding of the last row.
  const std::uint64_t size =
      std::uint64_t{header.stride()} * (header.height - 1) + header.row_bytes();
  Bytes rows = fields.take_at(header.pixel_offset, size);
  if (rows.size() < size) {
    fail_truncated();
  }
  return rows;
}

/// Index `x` of those packed `depth` bits each, from the top of a byte.
std::uint8_t packed_index(const std::uint8_t* bytes, std::size_t x, std::uint32_t depth) {
  const std::size_t per_byte = 8 / depth;
  const std::size_t shift = (per_byte - 1 - x % per_byte) * depth;
  return static_cast<std::uint8_t>(bytes[x / per_byte] >> shift & ((1 << depth) - 1));
}

Image read_indices(Fields& fields, const Header& header) {
  const Bytes rows = read_rows(fields, header);
  Image indices = workbench::blank_image(header.width, header.height, 1);
  for (std::size_t row = 0; row < header.height; ++row) {
    std::uint8_t* to = indices.row(header.y_of(row));
    for (std::size_t x = 0; x < header.width; ++x) {
      to[x] = packed_index(&rows[row * header.stride()], x, header.depth);
    }
  }
  return indices;
}

/// Pixels that the code skips keep index 0, and runs past the right edge are cut.
Image read_run_length_indices(Fields& fields, const Header& header) {
  enum Escape : std::uint32_t { end_of_row, end_of_picture, move };
  Image indices = workbench::blank_image(header.width, header.height, 1);
  const std::size_t per_byte = 8 / header.depth;
  std::uint64_t x = 0;
  std::size_t row = 0;
  const auto put = [&](std::uint8_t byte, std::size_t i) {
    if (x < header.width) {
      indices.row(header.y_of(row))[x] = packed_index(&byte, i % per_byte, header.depth);
    }
    ++x;
  };
  while (row < header.height && (row + 1 < header.height || x < header.width)) {
    const std::uint32_t count = fields.take(1);
    const auto code = static_cast<std::uint8_t>(fields.take(1));
    if (count > 0) {
      for (std::size_t i = 0; i < count; ++i) {
        put(code, i);
      }
    } else if (code == end_of_row) {
      x = 0;
      ++row;
    } else if (code == end_of_picture) {
      break;
    } else if (code == move) {
      x += fields.take(1);
      row += fields.take(1);
    } else {
      // Literal indices come in whole 16-bit words.
      std::uint32_t word = 0;
      for (std::size_t i = 0; i < code; ++i) {
        word = i % (2 * per_byte) == 0 ? fields.take(2) : word;
        put(static_cast<std::uint8_t>(word >> (i / per_byte % 2 * 8)), i);
      }
    }
  }
  return indices;
}

Image apply_palette(const Image& indices, const std::vector<Color>& palette) {
  const bool gray = std::all_of(palette.begin(), palette.end(), [](const Color& color) {
    return color[0] == color[1] && color[1] == color[2];
  });
  Image image = workbench::blank_image(indices.width, indices.height, gray ? 1 : 3);
  std::uint8_t* to = image.samples.data();
  for (const std::uint8_t index : indices.samples) {
    if (index >= palette.size()) {
      throw ContentError("a BMP pixel has colour " + std::to_string(index) + " of a palette of " +
                         std::to_string(palette.size()));
    }
    to = std::copy_n(palette[index].data(), image.channels, to);
  }
  return image;
}

class BitField {
 public:
  explicit BitField(std::uint32_t mask)
      : shift_(mask == 0 ? 0 : __builtin_ctz(mask)), most_(mask >> shift_) {}

  std::uint8_t operator()(std::uint32_t pixel) const {
    const std::uint32_t value = pixel >> shift_ & most_;
    return most_ == 255 || most_ == 0 ? static_cast<std::uint8_t>(value)
                                      : to_eight_bits(value, most_);
  }

 private:
  int shift_;
  std::uint32_t most_;
};

Image read_true_color(Fields& fields, const Header& header) {
  const Bytes rows = read_rows(fields, header);
  const std::size_t pixel_size = header.depth / 8;
  const auto for_each_pixel = [&](auto visit) {
    for (std::size_t y = 0; y < header.height; ++y) {
      const std::uint8_t* row = &rows[header.y_of(y) * header.stride()];
      for (std::size_t x = 0; x < header.width; ++x) {
        visit(little_endian(row + x * pixel_size, pixel_size));
      }
    }
  };
  // An alpha channel that is zero everywhere was never filled in.
  std::uint32_t alpha_bits = 0;
  if (header.masks[3] != 0) {
    for_each_pixel([&](std::uint32_t pixel) { alpha_bits |= pixel & header.masks[3]; });
  }
  const std::array<BitField, 3> colors{BitField(header.masks[0]), BitField(header.masks[1]),
                                       BitField(header.masks[2])};
  const BitField alpha(header.masks[3]);
  Image image = workbench::blank_image(header.width, header.height, 3);
  std::uint8_t* to = image.samples.data();
  for_each_pixel([&](std::uint32_t pixel) {
    for (const BitField& color : colors) {
      *to++ = alpha_bits == 0 ? color(pixel) : over_white(color(pixel), alpha(pixel));
    }
  });
  return image;
}

Image read_pixels(Fields& fields, const Header& header, const std::vector<Color>& palette) {
  if (header.depth > 8) {
    return read_true_color(fields, header);
  }
  return apply_palette(header.compression == plain ? read_indices(fields, header)
                                                   : read_run_length_indices(fields, header),
                       palette);
}

void read_profile(Fields& fields, const Header& header, Metadata& metadata) {
  if (header.profile_size > most_metadata_bytes) {
    metadata.lose("the colour profile", "it is too large");
    return;
  }
  metadata.profile = view_of(fields.take_at(header.profile_offset, header.profile_size));
  if (metadata.profile.size() < header.profile_size) {
    metadata.profile.clear();
    metadata.lose("the colour profile", "a part of it is missing");
  }
}

/// Only padding, or the code that ends the runs, lies between two files of a stream.
bool has_more_frames(Input& input) {
  const std::string_view rest = input.peek(8);
  return has_at(rest, rest.find_first_not_of(std::string_view("\0\1", 2)), "BM");
}

}  // namespace

Picture read_bmp(Input& input, const Limits& limits) {
  Fields fields(input);
  const Header header = read_header(fields, limits);
  const std::vector<Color> palette = read_palette(fields, header);
  Picture picture;
  picture.metadata.resolution = header.resolution;
  const bool profile_first = header.profile_offset + header.profile_size <= header.pixel_offset;
  if (profile_first) {
    read_profile(fields, header, picture.metadata);
  }
  fields.skip_to(header.pixel_offset);
  if (header.compression == rle8 || header.compression == rle4) {
    // Two bytes give a run of 255 pixels at most, though other codes skip pixels.
    const std::uint64_t least_bytes = std::uint64_t{header.width} * header.height * 2 / 255;
    check_partial_claim(input, {header.width, header.height, least_bytes}, limits);
  }
  picture.image = read_pixels(fields, header, palette);
  if (!profile_first) {
    read_profile(fields, header, picture.metadata);
  }
  picture.has_more_frames = has_more_frames(input);
  return picture;
}

}  // namespace fxdct::cli

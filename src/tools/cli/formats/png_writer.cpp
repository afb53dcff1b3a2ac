#include "formats/png_writer.hpp"

#include <zlib.h>

#include "formats/bytes.hpp"
#include "frame/error.hpp"
#include "metadata/png_chunks.hpp"

namespace fxdct::cli {
namespace {

/// It stays in the cache, and its Huffman table costs a thousandth or two.
constexpr std::size_t block_size = 256 << 10;

enum ColorType : char { gray_type = 0, rgb_type = 2, palette_type = 3 };
enum Filter : std::uint8_t { no_filter = 0, paeth_filter = 4 };

std::string big_endian(std::uint64_t value) {
  std::string bytes(4, '\0');
  set_number(bytes, 0, 4, ByteOrder::big, value);
  return bytes;
}

std::uint8_t distance(std::uint8_t a, std::uint8_t b) {
  return static_cast<std::uint8_t>(std::max(a, b) - std::min(a, b));
}

/// The neighbour that is nearest to left + above - corner. All stays within a byte, so that the
/// compiler fills its vectors with bytes.
std::uint8_t paeth_prediction(std::uint8_t left, std::uint8_t above, std::uint8_t corner) {
  const std::uint8_t from_left = distance(above, corner);
  const std::uint8_t from_above = distance(left, corner);
  // With both on one side of the corner, its distance is the sum of theirs, and it cannot win.
  const std::uint8_t difference = distance(from_left, from_above);
  const std::uint8_t from_corner =
      (left >= corner) == (above >= corner) ? std::uint8_t{UINT8_MAX} : difference;
  const std::uint8_t nearer = from_left <= from_above ? left : above;
  return std::min(from_left, from_above) <= from_corner ? nearer : corner;
}

void filter_row(const std::uint8_t* __restrict row, const std::uint8_t* __restrict above,
                std::size_t size, std::size_t pixel_size, std::uint8_t* __restrict to) {
  for (std::size_t i = 0; i < pixel_size; ++i) {
    to[i] = static_cast<std::uint8_t>(row[i] - above[i]);
  }
  for (std::size_t i = pixel_size; i < size; ++i) {
    to[i] = static_cast<std::uint8_t>(
        row[i] - paeth_prediction(row[i - pixel_size], above[i], above[i - pixel_size]));
  }
}

}  // namespace

PngWriter::PngWriter(OutputFile& output, Shape shape, Metadata& metadata)
    : output_(output),
      shape_(std::move(shape)),
      // A palette counts as colour, which a grey profile would not suit.
      indexed_(!shape_.palette.empty() && shape_.channels == 3) {
  if (std::max(shape_.width, shape_.height) > INT32_MAX) {
    throw Error(output.name() + ": " + size_text(shape_.width, shape_.height) +
                " is too large for PNG; use PNM");
  }
  row_above_.resize(shape_.row_size());
  block_.reserve(block_size + shape_.row_size() + 1);
  const bool deep = shape_.depth > 8;
  const ColorType type = indexed_ ? palette_type : shape_.channels == 1 ? gray_type : rgb_type;
  output_.write("\x89PNG\r\n\x1A\n");
  write_chunk("IHDR", big_endian(shape_.width) + big_endian(shape_.height) +
                          std::string{deep ? '\x10' : '\x08', type, 0, 0, 0});
  if (deep) {
    write_chunk("sBIT", std::string(shape_.channels, static_cast<char>(shape_.depth)));
  }
  for (const PngChunk& chunk : png_chunks(metadata)) {
    write_chunk(chunk.type, chunk.content);
  }
  if (indexed_) {
    write_chunk("PLTE", view_of(shape_.palette));
  }
}

void PngWriter::write_row(const std::uint8_t* pixels) {
  const std::uint8_t* const row =
      indexed_ ? pixels : file_samples(shape_, pixels, shape_.width, scratch_, UINT16_MAX);
  const std::size_t size = row_above_.size();
  if (block_.size() >= block_size) {
    write_block(false);
  }
  if (!shape_.palette.empty()) {
    block_.push_back(no_filter);
    block_.insert(block_.end(), row, row + size);
    return;
  }
  block_.push_back(paeth_filter);
  block_.resize(block_.size() + size);
  filter_row(row, row_above_.data(), size, shape_.pixel_size(), &block_[block_.size() - size]);
  std::copy_n(row, size, row_above_.begin());
}

void PngWriter::finish() {
  write_block(true);
  write_chunk("IEND", "");
}

void PngWriter::write_block(bool last) {
  // One row can be longer than a chunk may be.
  for (std::size_t done = 0; done < block_.size(); done += 4 * block_size) {
    const std::size_t size = std::min(block_.size() - done, 4 * block_size);
    write_chunk("IDAT",
                deflater_.compress(&block_[done], size, last && done + size == block_.size()));
  }
  block_.clear();
}

void PngWriter::write_chunk(std::string_view type, std::string_view content) {
  chunk_.assign(big_endian(content.size())).append(type).append(content);
  chunk_ += big_endian(crc32_z(0, reinterpret_cast<const Bytef*>(&chunk_[4]), chunk_.size() - 4));
  output_.write(chunk_);
}

}  // namespace fxdct::cli

#include "formats/png_writer.hpp"

#include <zlib.h>

#include "formats/png_session.hpp"
#include "metadata/png_chunks.hpp"

namespace fxdct::cli {
namespace {

void on_write(png_structp png, png_bytep bytes, std::size_t size) {
  PngSession::callback(png, [=] {
    static_cast<OutputFile*>(png_get_io_ptr(png))->write({reinterpret_cast<char*>(bytes), size});
  });
}

/// The filtered rows of a photograph are small numbers with few repeats. Searching for repeats, and
/// trying each filter on each row, would take most of the time and gain little.
void choose_compression(png_structp png, bool has_palette) {
  png_set_filter(png, PNG_FILTER_TYPE_BASE, has_palette ? PNG_FILTER_NONE : PNG_FILTER_PAETH);
  png_set_compression_level(png, 1);
  png_set_compression_strategy(png, has_palette ? Z_DEFAULT_STRATEGY : Z_RLE);
  png_set_compression_buffer_size(png, 1 << 16);
}

}  // namespace

PngWriter::PngWriter(OutputFile& output, Shape shape, Metadata& metadata)
    : shape_(std::move(shape)),
      // A palette counts as colour, which a grey profile would not suit.
      indexed_(!shape_.palette.empty() && shape_.channels == 3),
      session_(std::make_unique<PngSession>(PngSession::Direction::write)) {
  if (std::max(shape_.width, shape_.height) > INT32_MAX) {
    throw Error(output.name() + ": " + size_text(shape_.width, shape_.height) +
                " is too large for PNG; use PNM");
  }
  std::vector<png_color> palette;
  for (std::size_t i = 0; indexed_ && i < shape_.palette.size(); i += 3) {
    palette.push_back({shape_.palette[i], shape_.palette[i + 1], shape_.palette[i + 2]});
  }
  const std::vector<PngChunk> chunks = png_chunks(metadata);
  session_->call([&](png_structp png, png_infop info) {
    png_set_write_fn(png, &output, on_write, [](png_structp /*png*/) {});
    choose_compression(png, !shape_.palette.empty());
    const int type = indexed_               ? PNG_COLOR_TYPE_PALETTE
                     : shape_.channels == 1 ? PNG_COLOR_TYPE_GRAY
                                            : PNG_COLOR_TYPE_RGB;
    png_set_IHDR(png, info, static_cast<png_uint_32>(shape_.width),
                 static_cast<png_uint_32>(shape_.height), shape_.depth > 8 ? 16 : 8, type,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (shape_.depth > 8) {
      const auto bits = static_cast<png_byte>(shape_.depth);
      const png_color_8 significant{bits, bits, bits, bits, 0};
      png_set_sBIT(png, info, &significant);
    }
    if (indexed_) {
      png_set_PLTE(png, info, palette.data(), static_cast<int>(palette.size()));
    }
    png_write_info_before_PLTE(png, info);
    for (const PngChunk& chunk : chunks) {
      png_write_chunk(png, reinterpret_cast<png_const_bytep>(chunk.type),
                      reinterpret_cast<png_const_bytep>(chunk.content.data()),
                      chunk.content.size());
    }
    png_write_info(png, info);
  });
}

PngWriter::~PngWriter() = default;

void PngWriter::write_row(const std::uint8_t* pixels) {
  const std::uint8_t* const row =
      indexed_ ? pixels : file_samples(shape_, pixels, shape_.width, scratch_, UINT16_MAX);
  session_->call([row](png_structp png, png_infop /*info*/) { png_write_row(png, row); });
}

void PngWriter::finish() {
  session_->call([](png_structp png, png_infop /*info*/) { png_write_end(png, nullptr); });
}

}  // namespace fxdct::cli

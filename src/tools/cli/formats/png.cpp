#include "formats/png.hpp"

#include <functional>

#include "formats/claims.hpp"
#include "formats/png_session.hpp"
#include "metadata/png_chunks.hpp"

namespace fxdct::cli {
namespace {

/// A session that reads an input.
class Png : public PngSession {
 public:
  /// Takes each optional chunk but tRNS, as it is stored.
  using OnChunk = std::function<void(std::string_view type, std::string_view content)>;

  Png(Input& input, OnChunk on_chunk)
      : PngSession(Direction::read), on_chunk_(std::move(on_chunk)) {
    call([&](png_structp png, png_infop /*info*/) {
      png_set_read_fn(png, &input, on_read);
      png_set_read_user_chunk_fn(png, &on_chunk_, on_unknown_chunk);
      png_set_chunk_malloc_max(png, most_metadata_bytes);
    });
  }

 private:
  static void on_read(png_structp png, png_bytep to, std::size_t count) {
    callback(png, [=] {
      if (static_cast<Input*>(png_get_io_ptr(png))->read(to, count) < count) {
        throw ContentError("the PNG file is truncated");
      }
    });
  }

  static int on_unknown_chunk(png_structp png, png_unknown_chunkp chunk) {
    callback(png, [=] {
      const std::string_view type(reinterpret_cast<const char*>(chunk->name), 4);
      if (type[0] < 'a') {
        throw ContentError("the PNG chunk " + std::string(type) + " is essential, but unknown");
      }
      const OnChunk& take = *static_cast<OnChunk*>(png_get_user_chunk_ptr(png));
      take(type, {reinterpret_cast<const char*>(chunk->data), chunk->size});
    });
    return 1;
  }

  OnChunk on_chunk_;
};

bool has_gray_palette(png_structp png, png_infop info) {
  png_colorp palette = nullptr;
  int count = 0;
  return png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE &&
         png_get_PLTE(png, info, &palette, &count) != 0 &&
         std::all_of(palette, palette + count, [](const png_color& color) {
           return color.red == color.green && color.green == color.blue;
         });
}

/// Takes 2 channels to 1, or 4 to 3, in place.
void remove_alpha(Image& image) {
  const std::size_t colors = image.channels - 1;
  std::uint8_t* to = image.samples.data();
  for (std::size_t i = 0; i < image.samples.size(); i += image.channels) {
    const std::uint8_t alpha = image.samples[i + colors];
    for (std::size_t channel = 0; channel < colors; ++channel) {
      *to++ = over_white(image.samples[i + channel], alpha);
    }
  }
  image.channels = colors;
  image.samples.resize(image.row_size() * image.height);
}

/// From 16 bits, high byte first, to 12 in `colors` channels with no alpha, in place. Where only 12
/// bits are significant, they are the top ones whichever way the writer has filled the rest.
void reduce_to_12_bits(Image& image, std::size_t colors, bool top_bits) {
  std::uint8_t* const samples = image.samples.data();
  const auto word = [samples](std::size_t i) { return samples[2 * i] * 256U + samples[2 * i + 1]; };
  for (std::size_t pixel = 0; pixel < image.width * image.height; ++pixel) {
    const std::size_t first = pixel * image.channels;
    const unsigned alpha = image.channels % 2 == 0 ? word(first + image.channels - 1) : UINT16_MAX;
    for (std::size_t channel = 0; channel < colors; ++channel) {
      const unsigned shown = rescale(word(first + channel), UINT16_MAX, alpha) + UINT16_MAX - alpha;
      set_deep_sample(samples, pixel * colors + channel,
                      top_bits ? shown >> 4 : rescale(shown, UINT16_MAX, largest_deep_sample));
    }
  }
  image.channels = colors;
  image.samples.resize(2 * image.row_size() * image.height);
}

/// Deflate makes 258 bytes of two bits at best.
std::uint64_t least_compressed_size(png_structp png, png_infop info) {
  constexpr std::uint64_t best_ratio = 1032;
  return std::uint64_t{png_get_rowbytes(png, info)} * png_get_image_height(png, info) / best_ratio;
}

/// With any alpha, and 16 bits if `deep`.
Image read_pixels(Png& file, Input& input, const Limits& limits, bool deep, bool& gray_palette,
                  const workbench::Progress& progress) {
  Image image;
  std::size_t passes = 1;
  file.call([&](png_structp png, png_infop info) {
    // This makes every optional chunk but tRNS an unknown one.
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_read_info(png, info);
    image.width = png_get_image_width(png, info);
    image.height = png_get_image_height(png, info);
    check_size(image.width, image.height, limits);
    check_whole_claim(input, {image.width, image.height, least_compressed_size(png, info)}, "PNG");
    gray_palette = has_gray_palette(png, info);
    png_set_expand(png);
    (deep ? png_set_expand_16 : png_set_scale_16)(png);
    passes = static_cast<std::size_t>(png_set_interlace_handling(png));
    png_read_update_info(png, info);
    image.channels = png_get_channels(png, info);
  });
  const std::size_t row_size = image.row_size() * (deep ? 2 : 1);
  image.samples.reserve(row_size * image.height);
  for (std::size_t step = 0; step < passes * image.height; ++step) {
    // Growing row by row touches no memory for rows that the file only claims.
    image.samples.resize(std::min(step + 1, image.height) * row_size);
    file.call([&](png_structp png, png_infop /*info*/) {
      png_read_row(png, &image.samples[step % image.height * row_size], nullptr);
    });
    progress(workbench::ratio(step, passes * image.height));
  }
  return image;
}

/// Metadata may follow the pixels. A fault there does not spoil the picture.
void read_last_chunks(Png& file) {
  try {
    file.call([](png_structp png, png_infop info) { png_read_end(png, info); });
  } catch (const ContentError&) {
  }
}

}  // namespace

Picture read_png(Input& input, const Limits& limits, Keep keep, const workbench::Progress& progress,
                 unsigned depth) {
  Picture picture;
  bool has_12_bits = false;
  ChunkCollector collector(keep);
  Png file(input, [&](std::string_view type, std::string_view content) {
    // An animation's later frames are in these.
    picture.has_more_frames |= type == "fdAT";
    has_12_bits |= type == "sBIT" && content.substr(0, 1) == "\x0C";
    collector.add(type, content);
  });
  bool gray_palette = false;
  Image image = read_pixels(file, input, limits, depth > 8, gray_palette, progress);
  const std::size_t colors = image.channels < 3 || gray_palette ? 1 : 3;
  if (depth > 8) {
    reduce_to_12_bits(image, colors, has_12_bits);
  } else if (image.channels % 2 == 0) {
    remove_alpha(image);
  }
  picture.image = image.channels == colors ? std::move(image)
                                           : workbench::with_channels(std::move(image), colors);
  picture.depth = depth;
  read_last_chunks(file);
  picture.metadata = collector.metadata();
  picture.has_more_frames |= input.peek(4) == "\x89PNG";
  return picture;
}

}  // namespace fxdct::cli

#include "formats/jpeg_reader.hpp"

#include <memory>

#include "formats/claims.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

/// Upright strips stay in the cache. A turned strip is written as one short run for each of its
/// columns, so those are as tall as memory allows.
constexpr std::size_t upright_strip_bytes = 256 << 10;
constexpr std::size_t turned_strip_bytes = 6 << 20;

/// A strip ends with a whole band of tiles, which is no taller than this.
constexpr std::size_t tallest_band = 64;

void check_crop(const Rectangle& crop, const Rectangle& whole) {
  if (std::uint64_t{crop.x} + crop.width > whole.width ||
      std::uint64_t{crop.y} + crop.height > whole.height) {
    throw ContentError("the crop " + size_text(crop.width, crop.height) + "+" +
                       std::to_string(crop.x) + "+" + std::to_string(crop.y) +
                       " is not inside the picture of " + size_text(whole.width, whole.height));
  }
}

/// Every block has a DC coefficient, whose Huffman code takes at least a bit.
std::uint64_t least_scan_bytes(const Info& info) {
  std::uint64_t blocks_in_mcu = 0;
  std::uint64_t across = 1;
  std::uint64_t down = 1;
  for (std::size_t i = 0; i < info.component_count; ++i) {
    blocks_in_mcu += std::uint64_t{info.horizontal_sampling[i]} * info.vertical_sampling[i];
    across = std::max<std::uint64_t>(across, info.horizontal_sampling[i]);
    down = std::max<std::uint64_t>(down, info.vertical_sampling[i]);
  }
  return std::uint64_t{info.width} * info.height * blocks_in_mcu / (64 * across * down) / 8;
}

void paste(const Tile& tile, Image& strip, std::size_t strip_top) {
  const std::size_t first_row = tile.area.y - strip_top;
  const std::size_t row_size = tile.area.width * strip.channels;
  strip.height = first_row + tile.area.height;
  strip.samples.resize(std::max(strip.samples.size(), strip.height * strip.row_size()));
  for (std::size_t row = 0; row < tile.area.height; ++row) {
    std::copy_n(tile.pixels + row * row_size, row_size,
                strip.row(first_row + row) + tile.area.x * strip.channels);
  }
}

}  // namespace

JpegReader::JpegReader(JpegStream& stream, Keep keep) : stream_(stream), keep_(keep) {
  stream_.start_collecting(keep);
  check(decoder_.read_header(stream_.source(), info_));
}

void JpegReader::check(Status status) {
  stream_.rethrow();
  guard_.rethrow();
  if (status == Status::error_too_many_scans) {
    throw ContentError("more scans than the limit of " + std::to_string(options_.max_scans) +
                       "; raise it with --max-scans");
  }
  check_status(status);
  status_ = status;
}

Image JpegReader::select(const JpegView& view, const Limits& limits) {
  check_size(info_.width, info_.height, limits);
  check_partial_claim(stream_.input(),
                      {info_.width, info_.height, least_scan_bytes(info_), stream_.source().size},
                      limits);
  const bool gray = view.channels == 0 ? info_.color_space == ColorSpace::gray : view.channels == 1;
  options_ = view.options;
  options_.format = gray ? Format::gray8 : Format::rgb888;
  options_.max_scans = limits.max_scans;
  orientation_ = Orientation(view.rotate ? info_.orientation : 1);

  const std::uint32_t width = scaled_size(info_.width, options_.scale);
  const std::uint32_t height = scaled_size(info_.height, options_.scale);
  const Rectangle whole = orientation_.shown({0, 0, width, height}, width, height);
  const Rectangle crop = view.crop.value_or(whole);
  check_crop(crop, whole);
  options_.crop = orientation_.stored(crop, width, height);
  return {crop.width, crop.height, gray ? 1U : 3U, {}};
}

void JpegReader::decode(std::size_t strip_rows,
                        const std::function<void(Image&, std::uint32_t)>& on_strip,
                        const workbench::Progress& progress) {
  const Rectangle whole = options_.crop;
  Image strip{whole.width, 0, options_.format == Format::gray8 ? 1U : 3U, {}};
  strip.samples.reserve(std::min<std::size_t>(strip_rows + tallest_band, whole.height) *
                        strip.row_size());
  std::uint32_t top = 0;
  const auto gather = [&](const Tile& tile) {
    paste(tile, strip, top);
    const std::uint32_t bottom = tile.area.y + tile.area.height;
    if (tile.area.x + tile.area.width < whole.width) {
      return;
    }
    progress(workbench::ratio(bottom, whole.height));
    if (strip.height >= strip_rows || bottom == whole.height) {
      strip.samples.resize(strip.height * strip.row_size());
      on_strip(strip, top);
      top = bottom;
    }
  };
  const auto on_tile = [&](const Tile& tile) { return guard_.attempt([&] { gather(tile); }); };
  // Left uninitialised, the pages that a cut file never reaches take no memory.
  const std::size_t size = decoder_.workspace_size(options_);
  const std::unique_ptr<std::uint8_t[]> workspace(new std::uint8_t[size]);
  check(decoder_.decode(options_, Target(on_tile), workspace.get(), size));
}

void JpegReader::read_pieces(const OnPiece& on_piece, const workbench::Progress& progress) {
  const Rectangle whole = options_.crop;
  const std::size_t strip_bytes =
      orientation_.transposed() ? turned_strip_bytes : upright_strip_bytes;
  Image turned;
  const auto on_strip = [&](const Image& strip, std::uint32_t top) {
    if (!upright()) {
      turned.samples.reserve(strip.samples.capacity());
      orientation_.apply(strip, turned);
    }
    const Rectangle place = orientation_.shown(
        {0, top, whole.width, static_cast<std::uint32_t>(strip.height)}, whole.width, whole.height);
    on_piece(upright() ? strip : turned, place.x, place.y);
  };
  decode(strip_bytes / row_size(options_.format, whole.width), on_strip, progress);
}

Image JpegReader::read_image(const workbench::Progress& progress) {
  Image image;
  const auto on_whole = [&](Image& stored, std::uint32_t /*top*/) {
    if (upright()) {
      image = std::move(stored);
    } else {
      orientation_.apply(stored, image);
    }
  };
  decode(options_.crop.height, on_whole, progress);
  return image;
}

Metadata JpegReader::metadata() const {
  Metadata metadata = stream_.collected();
  if (info_.density_unit <= static_cast<int>(Resolution::Unit::centimetre)) {
    metadata.resolution = {static_cast<Resolution::Unit>(info_.density_unit),
                           static_cast<double>(info_.x_density),
                           static_cast<double>(info_.y_density)};
  }
  select_metadata(metadata, keep_);
  if (info_.component_count == 4) {
    // Whatever profile such a file has, it does not describe the RGB that is made of its inks.
    fit_profile(metadata, 4);
  }
  const Rectangle crop = options_.crop;
  const bool cropped = crop.width < scaled_size(info_.width, options_.scale) ||
                       crop.height < scaled_size(info_.height, options_.scale);
  const Rectangle shown =
      orientation_.shown({0, 0, crop.width, crop.height}, crop.width, crop.height);
  reshape_metadata(metadata,
                   {orientation_.exif(), options_.scale, cropped, shown.width, shown.height});
  return metadata;
}

}  // namespace fxdct::cli

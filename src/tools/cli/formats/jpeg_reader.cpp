#include "formats/jpeg_reader.hpp"

#include "formats/claims.hpp"
#include "formats/raw.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

/// Upright strips stay in the cache. A turned strip is written as one short run for each of its
/// columns, so those are as tall as memory allows.
constexpr std::size_t upright_strip_bytes = 256 << 10;
constexpr std::size_t turned_strip_bytes = 8 << 20;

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

bool is_gray(const Image& colors) {
  return workbench::with_channels(workbench::with_channels(colors, 1), 3).samples == colors.samples;
}

Shape shape_for(const JpegView& view, const Info& info, ColorSpace color_space) {
  const bool has_palette = view.palette.width > 0;
  const bool gray = has_palette ? is_gray(view.palette) : color_space == ColorSpace::gray;
  Shape shape;
  shape.channels = view.channels != 0 ? view.channels : gray ? 1 : 3;
  shape.depth = std::min<unsigned>(view.depth, info.precision);
  if (has_palette) {
    shape.palette = workbench::with_channels(view.palette, shape.channels).samples;
  }
  return shape;
}

}  // namespace

std::string crop_text(const Rectangle& crop) {
  return size_text(crop.width, crop.height) + "+" + std::to_string(crop.x) + "+" +
         std::to_string(crop.y);
}

void check_crop(const Rectangle& crop, std::uint32_t width, std::uint32_t height) {
  if (std::uint64_t{crop.x} + crop.width > width || std::uint64_t{crop.y} + crop.height > height) {
    throw ContentError("the crop " + crop_text(crop) + " is not inside the picture of " +
                       size_text(width, height));
  }
}

JpegReader::JpegReader(JpegStream& stream, Keep keep) : stream_(stream), keep_(keep) {
  check(stream_.read_header(decoder_, info_, keep));
}

void JpegReader::check(Status status) {
  stream_.rethrow();
  if (status == Status::error_too_many_scans) {
    throw ContentError("more scans than the limit of " + std::to_string(options_.max_scans) +
                       "; raise it with --max-scans");
  }
  if (status == Status::tables_only) {
    throw ContentError("it holds tables and no picture; fxdct decode --tables takes such a file");
  }
  if (status == Status::error_missing_table) {
    throw ContentError(status_text(status) +
                       std::string("; if another file has it, use fxdct decode --tables"));
  }
  check_status(status);
  status_ = is_warning(status) ? status : status_;
}

void JpegReader::check_claim(const Limits& limits) {
  check_size(info_.width, info_.height, limits);
  check_partial_claim(stream_.input(),
                      {info_.width, info_.height, least_scan_bytes(info_), stream_.bytes_waiting()},
                      limits);
  options_.max_scans = limits.max_scans;
}

void JpegReader::make_plan(const JpegView& view) {
  const Status status = decoder_.make_plan(options_, plan_);
  if (status == Status::error_format) {
    throw ContentError(raw_format_demand(options_.format));
  }
  check(status);
  if (view.crop) {
    check_crop(*view.crop, plan_.width, plan_.height);
    options_.crop = *view.crop;
    check(decoder_.make_plan(options_, plan_));
  }
  if (plan_.least_workspace_size > view.max_workspace) {
    throw ContentError("it needs a workspace of " + std::to_string(plan_.least_workspace_size) +
                       " bytes, and --max-workspace allows " + std::to_string(view.max_workspace));
  }
  workspace_size_ = std::min(plan_.fastest_workspace_size, view.max_workspace);
}

Shape JpegReader::select(const JpegView& view, const Limits& limits) {
  options_ = view.options;
  check_claim(limits);
  if (view.color_space && is_error(decoder_.set_color_space(*view.color_space))) {
    throw ContentError("--color-space does not suit its " + std::to_string(info_.component_count) +
                       " components");
  }
  Shape shape = shape_for(view, info_, view.color_space.value_or(info_.color_space));
  options_.format = view.raw.value_or(shape.format());
  palette_ = view.palette.samples;
  options_.palette = palette_.data();
  options_.palette_size = static_cast<std::uint8_t>(view.palette.width);
  turn_ = Orientation(options_.upright ? info_.orientation : 1)
              .then(options_.rotation, options_.mirror);
  make_plan(view);
  shape.width = plan_.width;
  shape.height = plan_.height;
  return shape;
}

void JpegReader::read_pieces(const OnPiece& on_piece, const workbench::Progress& progress) {
  // The decoder counts rows in the picture before it is turned.
  const bool transposed = turn_.transposed();
  const std::uint32_t all_rows = transposed ? plan_.width : plan_.height;
  const std::size_t wanted = transposed
                                 ? turned_strip_bytes / row_size(options_.format, plan_.height)
                                 : upright_strip_bytes / row_size(options_.format, plan_.width);
  const auto rows = static_cast<std::uint32_t>(
      std::min<std::size_t>(std::max<std::size_t>(wanted, plan_.tile_height), all_rows));
  const auto strip =
      uninitialized<std::uint8_t>(transposed ? row_size(options_.format, rows) * plan_.height
                                             : row_size(options_.format, plan_.width) * rows);
  const auto workspace = uninitialized<std::uint8_t>(workspace_size_);
  Status status = decoder_.start(options_, workspace.get(), workspace_size_);
  for (std::size_t done = 0; status == Status::ok || status == Status::again;) {
    Rectangle area{};
    status = decoder_.read_rows({{strip.get()}, {}}, rows, area);
    if (status == Status::ok) {
      on_piece({strip.get(), area.x, area.y, area.width, area.height});
      done += transposed ? area.width : area.height;
      progress(workbench::ratio(done, all_rows));
      stream_.release_passed();
    }
  }
  check(status);
}

std::vector<std::uint8_t> JpegReader::read_whole(const workbench::Progress& progress) {
  const RawLayout layout(options_.format, plan_.width, plan_.height, info_, turn_.transposed());
  std::vector<std::uint8_t> frame;
  if (in_order() && !has_planes(options_.format)) {
    frame.reserve(layout.size());
    const auto append = [&](const Piece& piece) {
      frame.insert(frame.end(), piece.pixels,
                   piece.pixels + piece.height * row_size(options_.format, plan_.width));
    };
    read_pieces(append, progress);
    return frame;
  }
  frame.resize(layout.size());
  const Planes planes = layout.planes(frame.data());
  const auto workspace = uninitialized<std::uint8_t>(workspace_size_);
  check(decoder_.decode(options_, Target(planes, plan_.width, plan_.height), workspace.get(),
                        workspace_size_));
  stream_.release_passed();
  return frame;
}

JpegBlocks JpegReader::read_blocks(const Limits& limits) {
  check_claim(limits);
  fxdct_coefficients description;
  check(decoder_.describe_coefficients(description));
  JpegBlocks blocks(description);
  std::vector<std::uint8_t> workspace(FXDCT_DECODER_COEFFICIENTS_WORKSPACE_SIZE);
  Status status = Status::again;
  while (status == Status::again) {
    status = decoder_.read_coefficients(blocks.picture(), workspace.data(), workspace.size(),
                                        limits.max_scans);
  }
  check(status);
  return blocks;
}

Metadata JpegReader::stored_metadata() const {
  Metadata metadata = stream_.collected();
  if (info_.density_unit <= static_cast<int>(Resolution::Unit::centimetre)) {
    metadata.resolution = {static_cast<Resolution::Unit>(info_.density_unit),
                           static_cast<double>(info_.x_density),
                           static_cast<double>(info_.y_density)};
  }
  select_metadata(metadata, keep_);
  return metadata;
}

Metadata JpegReader::metadata() const {
  Metadata metadata = stored_metadata();
  metadata.foreign_segments.clear();
  if (info_.component_count == 4) {
    // Whatever profile such a file has, it does not describe the RGB that is made of its inks.
    fit_profile(metadata, 4);
  }
  const bool cropped = std::uint64_t{plan_.width} * plan_.height <
                       std::uint64_t{scaled_size(info_.width, options_.scale)} *
                           scaled_size(info_.height, options_.scale);
  reshape_metadata(metadata, {turn_.exif(), options_.scale, cropped, plan_.width, plan_.height,
                              options_.upright && info_.orientation != 1});
  return metadata;
}

}  // namespace fxdct::cli

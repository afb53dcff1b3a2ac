// Checking the encoder's options, and turning them into a frame.
#include "base/memory.hpp"
#include "block/tables.hpp"
#include "fxdct/c/block.h"
#include "jpeg/encode/setup.hpp"
#include "jpeg/markers.hpp"

namespace fxdct::encoding {
namespace {

constexpr size_t largest_segment = 65533;

}  // namespace

const Factors& factors_of(const fxdct_encoder_options& options) {
  static constexpr Factors by_sampling[] = {{2, 2, 3}, {2, 1, 3}, {1, 2, 3}, {1, 1, 3}, {1, 1, 1}};
  const bool gray = options.format == FXDCT_FORMAT_GRAY8 || options.format == FXDCT_FORMAT_GRAY16;
  return by_sampling[gray ? FXDCT_SAMPLING_GRAY : options.sampling];
}

Status check_file_options(const fxdct_encoder_options* options) {
  if (options == nullptr || options->omit > (FXDCT_OMIT_HEADERS | FXDCT_OMIT_PICTURE) ||
      static_cast<unsigned>(options->density_unit) > FXDCT_DENSITY_PER_CENTIMETER) {
    return Status::error_argument;
  }
  for (size_t i = 0; i < options->segment_count; ++i) {
    if (options->segments == nullptr) {
      return Status::error_argument;
    }
    const fxdct_segment& segment = options->segments[i];
    if (segment.size > largest_segment ||
        !(marker::is_application(segment.marker) || segment.marker == marker::comment)) {
      return Status::error_segment;
    }
    if (segment.data == nullptr && segment.size > 0) {
      return Status::error_argument;
    }
  }
  return Status::ok;
}

Status check_pixel_options(const fxdct_encoder_options* options) {
  if (options == nullptr || static_cast<unsigned>(options->format) > FXDCT_FORMAT_RGB161616 ||
      static_cast<unsigned>(options->sampling) > FXDCT_SAMPLING_GRAY ||
      static_cast<unsigned>(options->range) > FXDCT_RANGE_VIDEO ||
      static_cast<unsigned>(options->method) > FXDCT_METHOD_AAN) {
    return Status::error_argument;
  }
  if (options->format > FXDCT_FORMAT_BAYER_GBRG && !is_deep(options->format)) {
    return Status::error_format;
  }
  if (options->width - 1 >= largest_side || options->height - 1 >= largest_side) {
    return Status::error_size;
  }
  if (options->quality < 0 || options->quality > 100) {
    return Status::error_quality;
  }
  for (size_t slot = 0; slot < 2; ++slot) {
    const uint16_t* const table = own_table(*options, slot);
    if (table != nullptr && !steps_within(table, largest_baseline_step)) {
      return Status::error_table;
    }
  }
  return check_file_options(options);
}

void describe_jfif(const fxdct_encoder_options& options, FrameHeader& header) {
  static constexpr uint8_t version_1_01[] = {'J', 'F', 'I', 'F', 0, 1, 1, 0, 0, 1, 0, 1, 0, 0};
  header.signature_marker = marker::jfif;
  header.signature_size = sizeof version_1_01;
  copy_bytes(header.signature, version_1_01, sizeof version_1_01);
  header.signature[7] = static_cast<uint8_t>(options.density_unit);
  const auto set_density = [&](size_t at, uint16_t density) {
    if (density != 0) {
      header.signature[at] = static_cast<uint8_t>(density >> 8);
      header.signature[at + 1] = static_cast<uint8_t>(density);
    }
  };
  set_density(8, options.x_density);
  set_density(10, options.y_density);
}

void describe_pixels(const fxdct_encoder_options& options, EncoderState& state) {
  const Factors& factors = factors_of(options);
  state.horizontal = factors.horizontal;
  state.vertical = factors.vertical;
  state.component_count = factors.component_count;
  state.width = static_cast<uint16_t>(options.width);
  state.height = static_cast<uint16_t>(options.height);
  state.row_mask = static_cast<uint16_t>(state.mcu_height() - 1);
  state.job.video_range = options.range == FXDCT_RANGE_VIDEO;
  state.job.halves_columns = factors.horizontal == 2;
  state.job.halves_rows = factors.vertical == 2;
  state.take_rows = take_strip;

  FrameHeader& header = state.header;
  header.precision = 8;
  header.has_chroma = true;
  header.components[0] = {1, static_cast<uint8_t>(16 * factors.horizontal + factors.vertical), 0};
  header.components[1] = {2, 0x11, 1};
  header.components[2] = {3, 0x11, 1};
  for (size_t slot = 0; slot < 2; ++slot) {
    // Quality 50 leaves a table as it is.
    const uint16_t* table = own_table(options, slot);
    unsigned quality = 50;
    if (table == nullptr) {
      table = slot == 0 ? fxdct_luminance_table : fxdct_chrominance_table;
      quality = quality_of(options);
    }
    scale_steps(table, quality, header.steps[slot]);
  }
}

}  // namespace fxdct::encoding

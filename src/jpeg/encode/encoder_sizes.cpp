// The sizes of the encoder's workspace and of its largest file.
#include "jpeg/encode/scan_coder.hpp"

namespace fxdct::encoding {
namespace {

size_t largest_file(const fxdct_encoder_options& options, const fxdct_coefficients* picture) {
  const FrameShape shape = shape_of(options, picture);
  const ScanPlan plan = plan_scans(options, shape, false);
  // A symbol has a code of at most 16 bits, and a value of at most `size` bits, or one more for DC.
  const uint32_t size = shape.precision + 2;
  uint32_t block_bits = 1 + 64 * (16 + size);
  uint64_t scans = shape.fit_one_scan(shape.all_components()) ? 1 : shape.component_count;
  uint64_t scan_bytes = 0;
  if (plan.progressive) {
    // In each of its 14 scans a coefficient may cost a bit more, as a correction or in a run of
    // sixteen zeros. A scan may end a block with a run of finished blocks.
    block_bits += 64 * 14;
    scans = most_own_scans;
    scan_bytes = 2 * divide_up(16 + 14, 8);
  }
  constexpr uint64_t restart_bytes = 4;
  constexpr uint64_t frame_header_bytes = 640;
  constexpr uint64_t scan_header_bytes = 1280;
  // Valid scripts are far shorter, and so the sum cannot wrap.
  scans = options.scan_count != 0 ? lesser<uint64_t>(options.scan_count, 65536) : scans;
  const uint64_t stuffed_block_bytes = uint64_t{2} * divide_up<uint32_t>(block_bits, 8);
  uint64_t total = frame_header_bytes + scans * scan_header_bytes +
                   shape.blocks() * (stuffed_block_bytes +
                                     (plan.progressive ? scans : 1) * (scan_bytes + restart_bytes));
  for (size_t i = 0; i < options.segment_count; ++i) {
    total += 4 + options.segments[i].size;
  }
  if (options.max_bytes != 0) {
    total = lesser<uint64_t>(total, options.max_bytes);
  }
  return total <= SIZE_MAX ? static_cast<size_t>(total) : 0;
}

size_t workspace_with(uint64_t extra) {
  return static_cast<size_t>(lesser<uint64_t>(FXDCT_ENCODER_WORKSPACE_SIZE + extra, SIZE_MAX));
}

}  // namespace

FrameShape shape_of(const fxdct_encoder_options& options, const fxdct_coefficients* picture) {
  FrameShape shape{};
  if (picture == nullptr) {
    const Factors& factors = factors_of(options);
    shape = {options.width,
             options.height,
             is_deep(options.format) ? 12U : 8U,
             factors.component_count,
             {factors.horizontal, 1, 1},
             {factors.vertical, 1, 1},
             0,
             0};
  } else {
    shape = {picture->width,
             picture->height,
             picture->precision == 12 ? 12U : 8U,
             picture->component_count,
             {},
             {},
             0,
             0};
    for (size_t i = 0; i < shape.component_count; ++i) {
      shape.horizontal[i] = picture->components[i].horizontal_sampling;
      shape.vertical[i] = picture->components[i].vertical_sampling;
    }
  }
  for (size_t i = 0; i < shape.component_count; ++i) {
    shape.mcu_width = greater<uint32_t>(shape.mcu_width, 8U * shape.horizontal[i]);
    shape.mcu_height = greater<uint32_t>(shape.mcu_height, 8U * shape.vertical[i]);
  }
  return shape;
}

ScanPlan plan_scans(const fxdct_encoder_options& options, const FrameShape& shape,
                    bool from_pixels) {
  ScanPlan plan{};
  const fxdct_scan* const first = options.scan_count != 0 ? options.scans : nullptr;
  plan.progressive =
      first != nullptr ? first->first != 0 || first->last != 63 : options.progressive;
  // The standard tables have no codes for runs of blocks, nor for the sizes of 12 bits.
  plan.fits_tables = options.optimize || plan.progressive ||
                     (shape.precision > 8 && options.huffman_tables == nullptr);
  plan.needs_whole_frame = plan.fits_tables || options.scan_count > 1 || options.max_bytes != 0 ||
                           !shape.fit_one_scan(shape.all_components());

  // The list must hold an MCU, beside a run and its corrections. With 16 symbols more for each
  // block it holds any scan of a photograph up to a quality of about 90.
  static_assert(most_mcu_symbols < 1024 && most_run_corrections + 64 < 1024);
  plan.symbol_capacity = (plan.progressive ? 2048 : 1024) +
                         (plan.fits_tables && !small_memory ? 16 * shape.blocks() : 0);
  plan.size = sizeof(ScanCoder) + (plan.fits_tables ? sizeof(TableFitter) : 0) +
              plan.symbol_capacity * sizeof(Symbol);
  if (from_pixels) {
    plan.store_blocks = plan.needs_whole_frame ? shape.blocks() : shape.row_blocks();
    plan.size += store_size(plan.store_blocks);
  }
  return plan;
}

extern "C" {

size_t fxdct_detail_encoder_workspace_size(const fxdct_encoder_options* options) {
  if (check_pixel_options(options) != Status::ok) {
    return workspace_with(0);
  }
  const uint64_t coder_size =
      needs_scan_coder(*options) ? plan_scans(*options, shape_of(*options, nullptr), true).size : 0;
  return workspace_with(coder_size + (buffers_rows(*options) ? row_buffer_size(*options) : 0) +
                        FXDCT_DETAIL_EXTRA_WORKSPACE(options));
}

size_t fxdct_encoder_coefficients_workspace_size(const fxdct_encoder_options* options,
                                                 const fxdct_coefficients* picture) {
  return workspace_with(check_picture(options, picture) == Status::ok
                            ? plan_scans(*options, shape_of(*options, picture), false).size
                            : 0);
}

size_t fxdct_encoder_max_size(const fxdct_encoder_options* options) {
  return check_pixel_options(options) == Status::ok ? largest_file(*options, nullptr) : 0;
}

size_t fxdct_encoder_coefficients_max_size(const fxdct_encoder_options* options,
                                           const fxdct_coefficients* picture) {
  return check_picture(options, picture) == Status::ok ? largest_file(*options, picture) : 0;
}

}  // extern "C"

}  // namespace fxdct::encoding

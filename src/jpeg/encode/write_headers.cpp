// The segments before the scan, in the order and form that cjpeg gives them.
#include "block/tables.hpp"
#include "fxdct/c/block.h"
#include "jpeg/encode/state.hpp"
#include "jpeg/markers.hpp"

namespace fxdct {
namespace {

constexpr int default_quality = 75;

FXDCT_NOINLINE void begin_segment(Output& output, unsigned code, size_t size) {
  output.put_marker(code);
  output.put_16(size + 2);
}

unsigned table_count(const EncoderState& state) { return state.component_count == 1 ? 1 : 2; }

void write_quantization_table(EncoderState& state, const fxdct_encoder_options& options,
                              unsigned index, PrepareKernel* prepare) {
  const uint16_t* table = index == 0 ? options.luminance_table : options.chrominance_table;
  uint16_t scaled[64];
  if (table == nullptr) {
    scale_steps(index == 0 ? fxdct_luminance_table : fxdct_chrominance_table,
                static_cast<unsigned>(options.quality == 0 ? default_quality : options.quality),
                scaled);
    table = scaled;
  }
  prepare(table, state.divisors[index]);
  Output& output = state.scan.output;
  begin_segment(output, marker::quantization_tables, 1 + 64);
  output.put_byte(index);
  for (const uint8_t natural : fxdct_zigzag_order) {
    output.put_byte(table[natural]);
  }
}

}  // namespace

void write_frame_header(EncoderState& state, const fxdct_encoder_options& options,
                        PrepareKernel* prepare) {
  static constexpr uint8_t jfif_1_01[] = {'J', 'F', 'I', 'F', 0, 1, 1};
  Output& output = state.scan.output;
  output.put_marker(marker::start_of_image);
  begin_segment(output, marker::jfif, sizeof jfif_1_01 + 7);
  output.put_bytes(jfif_1_01, sizeof jfif_1_01);
  output.put_byte(options.density_unit);
  output.put_16(greater<size_t>(options.x_density, 1));
  output.put_16(greater<size_t>(options.y_density, 1));
  output.put_16(0);  // no thumbnail
  for (size_t i = 0; i < options.segment_count; ++i) {
    const fxdct_segment& segment = options.segments[i];
    begin_segment(output, segment.marker, segment.size);
    output.put_bytes(segment.data, segment.size);
  }
  for (unsigned index = 0; index < table_count(state); ++index) {
    write_quantization_table(state, options, index, prepare);
  }

  // Each component is its id, its sampling factors and its table.
  static constexpr uint8_t after_luma_sampling[] = {0, 2, 0x11, 1, 3, 0x11, 1};
  const unsigned count = state.component_count;
  begin_segment(output, marker::baseline_frame, 6 + 3 * count);
  output.put_byte(8);
  output.put_16(state.height);
  output.put_16(state.width);
  output.put_byte(count);
  output.put_byte(1);
  output.put_byte(16U * state.horizontal + state.vertical);
  output.put_bytes(after_luma_sampling, 3 * count - 2);
}

void write_scan_header(EncoderState& state, const SpecPair* specs, const Codes* codes) {
  Output& output = state.scan.output;
  state.scan.codes = codes;
  for (unsigned i = 0; i < 2 * table_count(state); ++i) {
    const uint8_t* const spec = i % 2 == 0 ? specs[i / 2].dc.bytes : specs[i / 2].ac.bytes;
    const size_t size = longest_code + symbol_count(spec);
    begin_segment(output, marker::huffman_tables, 1 + size);
    output.put_byte(16 * (i % 2) + i / 2);
    output.put_bytes(spec, size);
  }
  if (state.restart_interval != 0) {
    begin_segment(output, marker::restart_interval, 2);
    output.put_16(state.restart_interval);
  }

  // Each component is its id and its pair of tables.
  static constexpr uint8_t components[] = {1, 0x00, 2, 0x11, 3, 0x11};
  static constexpr uint8_t all_coefficients[] = {0, 63, 0};
  const size_t count = state.component_count;
  begin_segment(output, marker::start_of_scan, 4 + 2 * count);
  output.put_byte(state.component_count);
  output.put_bytes(components, 2 * count);
  output.put_bytes(all_coefficients, sizeof all_coefficients);
}

}  // namespace fxdct

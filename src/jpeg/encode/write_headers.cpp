// The segments of a file, in the order and form that cjpeg gives them.
#include "block/tables.hpp"
#include "jpeg/encode/search_order.hpp"
#include "jpeg/encode/state.hpp"
#include "jpeg/markers.hpp"

namespace fxdct::encoding {
namespace {

/// The bytes of a segment that one step writes.
constexpr size_t segment_slice = 128;

void write_quantization_table(Output& output, unsigned slot, const uint16_t* steps) {
  const unsigned wide = steps_within(steps, largest_baseline_step) ? 0 : 1;
  begin_segment(output, marker::quantization_tables, 1 + (64U << wide));
  output.put_byte(16 * wide + slot);
  for (size_t k = 0; k < 64; ++k) {
    const unsigned step = steps[search_order.offset[k] / sizeof *steps];
    if (wide != 0) {
      output.put_byte(step >> 8);
    }
    output.put_byte(step);
  }
}

void write_segments(EncoderState& state) {
  Position& position = state.position;
  if (position.item == state.header.segment_count) {
    position.stage = write_frame;
    return;
  }
  const fxdct_segment& segment = state.header.segments[position.item];
  if (position.offset == 0) {
    begin_segment(state.scan.output, segment.marker, segment.size);
  }
  const size_t size = lesser(segment.size - position.offset, segment_slice);
  state.scan.output.put_bytes(static_cast<const uint8_t*>(segment.data) + position.offset, size);
  position.offset += size;
  if (position.offset == segment.size) {
    position.offset = 0;
    ++position.item;
  }
}

}  // namespace

FXDCT_NOINLINE void begin_segment(Output& output, unsigned code, size_t size) {
  output.put_marker(code);
  output.put_16(size + 2);
}

void write_opening(EncoderState& state) {
  const FrameHeader& header = state.header;
  Output& output = state.scan.output;
  state.position.stage = write_frame;
  if ((state.omit & omit_opening) == 0) {
    output.put_marker(marker::start_of_image);
    state.position.stage = write_segments;
  }
  if ((state.omit & FXDCT_OMIT_JFIF) == 0) {
    begin_segment(output, header.signature_marker, header.signature_size);
    output.put_bytes(header.signature, header.signature_size);
  }
}

void write_frame(EncoderState& state) {
  const FrameHeader& header = state.header;
  Output& output = state.scan.output;
  const size_t count = state.component_count;
  unsigned written = 0;
  for (size_t i = 0; i < count && (state.omit & FXDCT_OMIT_QUANTIZATION_TABLES) == 0; ++i) {
    const unsigned slot = header.components[i].table;
    if ((written >> slot & 1) == 0) {
      write_quantization_table(output, slot, header.steps[slot]);
    }
    written |= 1U << slot;
  }
  if ((state.omit & omit_frame) == 0) {
    begin_segment(output, header.frame_marker, 6 + sizeof(FrameComponent) * count);
    output.put_byte(header.precision);
    output.put_16(state.height);
    output.put_16(state.width);
    output.put_byte(state.component_count);
    output.put_bytes(header.components, sizeof(FrameComponent) * count);
  }
  state.position.stage = state.after_frame;
}

void write_huffman_table(Output& output, unsigned name, const uint8_t* spec) {
  const size_t size = longest_code + symbol_count(spec);
  begin_segment(output, marker::huffman_tables, 1 + size);
  output.put_byte(name);
  output.put_bytes(spec, size);
}

void write_restart_interval(Output& output, size_t interval) {
  begin_segment(output, marker::restart_interval, 2);
  output.put_16(interval);
}

void pad_coded_data(ScanEncoder& scan) {
  if (scan.free_bits < word_bits) {
    const Word padded = ~(~scan.pending << scan.free_bits);
    scan.output.put_stuffed(padded, word_bytes - scan.free_bits / 8);
  }
  scan.free_bits = word_bits;
}

void write_restart(EncoderState& state) {
  pad_coded_data(state.scan);
  state.scan.output.put_marker(marker::restart_0 + state.position.next_restart++ % 8U);
}

}  // namespace fxdct::encoding

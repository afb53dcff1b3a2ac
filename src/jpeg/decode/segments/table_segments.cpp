// The segments that define tables (ITU-T T.81, B.2.4).
#include "base/memory.hpp"
#include "fxdct/c/block.h"
#include "jpeg/decode/segments/steps.hpp"

namespace fxdct {
namespace {

/// Tables are taken this many bytes at a time.
constexpr size_t table_field = 16;

void define(Header& header, unsigned bit) {
  header.defined = static_cast<uint16_t>(header.defined | bit);
}

// A table's `kind` is its index, plus 16 for wide steps or for AC codes. `count` is what has come.

Status read_steps(Header& header) {
  SegmentState& segment = header.segment;
  const bool wide = segment.kind >= 16;
  for (size_t at = 0; at < table_field; at += wide ? 2 : 1) {
    header.steps[segment.kind % 16][fxdct_zigzag_order[segment.count++]] =
        static_cast<uint16_t>(wide ? segment.word(at) : segment.field[at]);
  }
  return segment.count < 64 ? expect(header, read_steps, table_field)
                            : read_quantization_table(header);
}

Status read_steps_kind(Header& header) {
  SegmentState& segment = header.segment;
  segment.kind = segment.field[0];
  segment.count = 0;
  if (segment.kind % 16U >= max_tables) {
    return Status::error_header_damaged;
  }
  define(header, steps_bit(segment.kind % 16U));
  return expect(header, read_steps, table_field);
}

uint8_t* spec_of(Header& header, unsigned kind) {
  return kind >= 16 ? header.ac_specs[kind % 16].bytes : header.dc_specs[kind].bytes;
}

size_t room_of(unsigned kind) { return kind >= 16 ? kept_ac_symbols : kept_dc_symbols; }

/// The last two bytes of the field hold the number of symbols, since no piece of them reaches
/// there.
Status read_symbols(Header& header) {
  SegmentState& segment = header.segment;
  static_assert(kept_ac_symbols % table_field == 0 && kept_dc_symbols % table_field == 0);
  if (segment.count < room_of(segment.kind)) {
    copy_bytes(spec_of(header, segment.kind) + longest_code + segment.count, segment.field,
               segment.wanted);
  }
  segment.count = static_cast<uint16_t>(segment.count + segment.wanted);
  const size_t rest = segment.word(table_field) - segment.count;
  return rest > 0 ? expect(header, read_symbols, lesser(rest, table_field))
                  : read_huffman_table(header);
}

Status read_code_counts(Header& header) {
  SegmentState& segment = header.segment;
  const unsigned kind = segment.field[0];
  if (kind % 16 >= max_tables || kind >= 32) {
    return Status::error_header_damaged;
  }
  uint8_t* const spec = spec_of(header, kind);
  size_t room = room_of(kind);
  size_t total = 0;
  size_t code_space = 0;
  for (size_t i = 0; i < longest_code; ++i) {
    const size_t count = segment.field[1 + i];
    code_space = 2 * code_space + count;
    total += count;
    spec[i] = static_cast<uint8_t>(lesser(count, room));
    room -= spec[i];
  }
  // A table with more codes than there are harms only a scan that uses it.
  const unsigned bit = dc_bit(kind % 16) << kind / 16 * 4;
  define(header, bit);
  header.spoiled =
      static_cast<uint16_t>(code_space > 65536 ? header.spoiled | bit : header.spoiled & ~bit);
  segment.kind = static_cast<uint8_t>(kind);
  segment.count = 0;
  segment.field[table_field] = static_cast<uint8_t>(total >> 8);
  segment.field[table_field + 1] = static_cast<uint8_t>(total);
  return total > 256 ? Status::error_header_damaged
                     : expect(header, read_symbols, lesser(total, table_field));
}

Status read_condition(Header& header) {
  const unsigned kind = header.segment.field[0];
  if (kind % 16 < max_tables) {
    header.conditioning[kind / 16 % 2][kind % 16] = header.segment.field[1];
  }
  return read_conditioning(header);
}

}  // namespace

Status read_quantization_table(Header& header) {
  return header.segment.left > 0 ? expect(header, read_steps_kind, 1) : Status::ok;
}

Status read_huffman_table(Header& header) {
  return header.segment.left > longest_code ? expect(header, read_code_counts, 1 + longest_code)
                                            : Status::ok;
}

Status read_conditioning(Header& header) {
  return header.segment.left > 0 ? expect(header, read_condition, 2) : Status::ok;
}

/// Motion JPEG leaves out the Huffman tables and means the typical ones.
void assume_standard_tables(Header& header) {
  for (size_t i = 0; i < 2; ++i) {
    copy_bytes(header.dc_specs[i].bytes, standard_specs[i].dc.bytes, sizeof standard_specs[i].dc);
    copy_bytes(header.ac_specs[i].bytes, standard_specs[i].ac.bytes, sizeof standard_specs[i].ac);
  }
  header.defined = dc_bit(0) | dc_bit(1) | ac_bit(0) | ac_bit(1);
  header.spoiled = 0;
}

}  // namespace fxdct

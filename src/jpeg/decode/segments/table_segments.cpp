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

FXDCT_SET_UP Status read_steps(Header& header) {
  SegmentState& segment = header.segment;
  const bool wide = segment.kind >= 16;
  for (size_t at = 0; at < table_field; at += wide ? 2 : 1) {
    header.steps[segment.kind % 16][fxdct_zigzag_order[segment.count++]] =
        static_cast<uint16_t>(wide ? segment.word(at) : segment.field[at]);
  }
  return segment.count < 64 ? expect(header, read_steps, table_field)
                            : read_quantization_table(header);
}

FXDCT_SET_UP Status read_steps_kind(Header& header) {
  SegmentState& segment = header.segment;
  segment.kind = segment.field[0];
  segment.count = 0;
  if (segment.kind % 16U >= max_tables) {
    return Status::error_header_damaged;
  }
  define(header, steps_bit(segment.kind % 16U));
  return expect(header, read_steps, table_field);
}

FXDCT_NOINLINE uint8_t* spec_of(Header& header, unsigned kind) {
  return kind >= 16 ? header.ac_specs[kind % 16].bytes : header.dc_specs[kind].bytes;
}

unsigned huffman_bit(unsigned kind) { return dc_bit(kind % 4) << kind / 4; }

size_t room_of(unsigned kind) { return kind >= 16 ? kept_ac_symbols : kept_dc_symbols; }

FXDCT_SET_UP Status read_symbols(Header& header) {
  SegmentState& segment = header.segment;
  static_assert(kept_ac_symbols % table_field == 0 && kept_dc_symbols % table_field == 0);
  if (segment.count < room_of(segment.kind)) {
    copy_bytes(spec_of(header, segment.kind) + longest_code + segment.count, segment.field,
               segment.wanted);
  }
  segment.count = static_cast<uint16_t>(segment.count + segment.wanted);
  const size_t rest = size_t{segment.symbols} - segment.count;
  return rest > 0 ? expect(header, read_symbols, lesser(rest, table_field))
                  : read_huffman_table(header);
}

FXDCT_SET_UP Status read_code_counts(Header& header) {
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
  const unsigned bit = huffman_bit(kind);
  define(header, bit);
  header.spoiled =
      static_cast<uint16_t>(code_space > 65536 ? header.spoiled | bit : header.spoiled & ~bit);
  segment.kind = static_cast<uint8_t>(kind);
  segment.count = 0;
  segment.symbols = static_cast<uint16_t>(total);
  return total > 256 ? Status::error_header_damaged
                     : expect(header, read_symbols, lesser(total, table_field));
}

/// The typical tables as far as their symbols are in no order. The rest have each size up to 10
/// that is still missing, run by run.
constexpr uint8_t typical_sizes[] = {28, 28, 16 + 37, 16 + 43};

constexpr auto typical_starts = [] {
  struct {
    uint8_t bytes[typical_sizes[0] + typical_sizes[1] + typical_sizes[2] + typical_sizes[3]];
  } starts{};
  size_t size = 0;
  for (size_t table = 0; table < 4; ++table) {
    const SpecPair& pair = standard_specs[table % 2];
    for (size_t i = 0; i < typical_sizes[table]; ++i) {
      starts.bytes[size++] = table < 2 ? pair.dc.bytes[i] : pair.ac.bytes[i];
    }
  }
  return starts;
}();

void complete_ac_symbols(uint8_t* symbols, size_t count) {
  uint8_t* to = symbols + count;
  for (unsigned run = 0; run < 256; run += 16) {
    unsigned last = run;
    for (size_t i = 0; i < count; ++i) {
      last = symbols[i] - run < 16 ? symbols[i] : last;
    }
    while (last < run + 10) {
      *to++ = static_cast<uint8_t>(++last);
    }
  }
}

}  // namespace

Status read_quantization_table(Header& header) {
  return header.segment.left > 0 ? expect(header, read_steps_kind, 1) : Status::ok;
}

Status read_huffman_table(Header& header) {
  return header.segment.left > longest_code ? expect(header, read_code_counts, 1 + longest_code)
                                            : Status::ok;
}

FXDCT_SET_UP void assume_standard_tables(Header& header, unsigned missing) {
  const uint8_t* from = typical_starts.bytes;
  for (unsigned table = 0; table < 4; from += typical_sizes[table++]) {
    const unsigned kind = table / 2 * 16 + table % 2;
    if ((missing & huffman_bit(kind)) != 0) {
      uint8_t* const spec = spec_of(header, kind);
      define(header, huffman_bit(kind));
      copy_bytes(spec, from, typical_sizes[table]);
      if (kind >= 16) {
        complete_ac_symbols(spec + longest_code, typical_sizes[table] - size_t{longest_code});
      }
    }
  }
}

}  // namespace fxdct

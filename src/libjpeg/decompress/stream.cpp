// The segments of the stream. Components are numbered from 1, each has a quantisation table of its
// own, and every scan brings the tables that it uses.
#include "fxdct/c/block.h"
#include "libjpeg/common/geometry.hpp"
#include "libjpeg/common/huffman_tables.hpp"
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {
namespace {

void append_bytes(j_decompress_ptr info, const uint8_t* bytes, size_t size) {
  memcpy(reserve_stream(info, size), bytes, size);
  picture_of(info).stream.size += size;
}

/// Adds the low byte of each value.
template <class... Values>
void append(j_decompress_ptr info, Values... values) {
  const uint8_t bytes[] = {static_cast<uint8_t>(values)...};
  append_bytes(info, bytes, sizeof bytes);
}

void append_head(j_decompress_ptr info, int code, size_t size) {
  append(info, 0xFF, code, (size + 2) >> 8, size + 2);
}

/// Raw planes hold whole blocks, so for them the frame grows as far as it can without gaining any.
JDIMENSION stated_size(j_decompress_ptr info, JDIMENSION size, int factor) {
  const bool interleaved = info->num_components > 1 && !picture_of(info).multi_scan;
  return info->raw_data_out == FALSE ? size : round_up(size, DCTSIZE * (interleaved ? factor : 1));
}

/// A component keeps the steps that its slot held at its first scan.
void append_steps(j_decompress_ptr info, jpeg_component_info& component) {
  const int slot = component.quant_tbl_no;
  if (component.quant_table != nullptr) {
    return;
  }
  if (slot < 0 || slot >= NUM_QUANT_TBLS || info->quant_tbl_ptrs[slot] == nullptr) {
    fail(info, JERR_NO_QUANT_TABLE, slot);
  }
  component.quant_table = allocate<JQUANT_TBL>(info);
  *component.quant_table = *info->quant_tbl_ptrs[slot];
  append_head(info, marker::quantization_tables, 1 + 2 * DCTSIZE2);
  append(info, 16 + component.component_index);
  for (const uint8_t index : fxdct_zigzag_order) {
    const unsigned step = component.quant_table->quantval[index];
    append(info, step >> 8, step);
  }
}

/// Each scan must go on from the bit where the one before it stopped, and DC comes first.
void follow_progression(j_decompress_ptr info) {
  if (!is_valid_band(info->comps_in_scan, info->Ss, info->Se, info->Ah, info->Al)) {
    fail(info, JERR_BAD_PROGRESSION, info->Ss, info->Se, info->Ah, info->Al);
  }
  for (int i = 0; i < info->comps_in_scan; ++i) {
    const int index = info->cur_comp_info[i]->component_index;
    int* const bits = info->coef_bits[index];
    if (info->Ss > 0 && bits[0] < 0) {
      warn(info, JWRN_BOGUS_PROGRESSION, index, 0);
    }
    for (int k = info->Ss; k <= info->Se; ++k) {
      if (info->Ah != greater(bits[k], 0)) {
        warn(info, JWRN_BOGUS_PROGRESSION, index, k);
      }
      bits[k] = info->Al;
    }
  }
}

/// Adds a member's DC or AC table unless an earlier member shares it. Returns its slot in the
/// stream, where arithmetic coding too has only four.
int append_table(j_decompress_ptr info, int member, bool is_dc) {
  const auto number_of = [&](int i) {
    return is_dc ? info->cur_comp_info[i]->dc_tbl_no : info->cur_comp_info[i]->ac_tbl_no;
  };
  const int number = number_of(member);
  for (int earlier = 0; earlier < member; ++earlier) {
    if (number_of(earlier) == number) {
      return earlier;
    }
  }
  const int name = member + (is_dc ? 0 : 16);
  if (info->arith_code != FALSE) {
    append_head(info, marker::conditioning, 2);
    append(info, name,
           is_dc ? 16 * info->arith_dc_U[number] + info->arith_dc_L[number]
                 : info->arith_ac_K[number]);
    return member;
  }
  const JHUFF_TBL& table = usable_table(
      common(info), is_dc ? info->dc_huff_tbl_ptrs : info->ac_huff_tbl_ptrs, number, is_dc);
  const size_t size = longest_code + symbol_count(table);
  append_head(info, marker::huffman_tables, 1 + size);
  append(info, name);
  append_bytes(info, spec_of(table), size);
  return member;
}

void append_scan_header(j_decompress_ptr info) {
  const bool progressive = info->progressive_mode != FALSE;
  const bool uses_dc = !progressive || (info->Ss == 0 && info->Ah == 0);
  const bool uses_ac = !progressive || info->Ss > 0;
  int slots[MAX_COMPS_IN_SCAN] = {};
  for (int i = 0; i < info->comps_in_scan; ++i) {
    slots[i] = uses_dc ? 16 * append_table(info, i, true) : 0;
    slots[i] += uses_ac ? append_table(info, i, false) : 0;
  }
  append_head(info, marker::restart_interval, 2);
  append(info, info->restart_interval >> 8, info->restart_interval);
  append_head(info, marker::start_of_scan, 4 + 2 * static_cast<size_t>(info->comps_in_scan));
  append(info, info->comps_in_scan);
  for (int i = 0; i < info->comps_in_scan; ++i) {
    append(info, info->cur_comp_info[i]->component_index + 1, slots[i]);
  }
  append(info, info->Ss, info->Se, 16 * info->Ah + info->Al);
}

}  // namespace

// The old memory stays in the pool, where an output pass may still be reading it.
uint8_t* reserve_stream(j_decompress_ptr info, size_t count) {
  constexpr size_t least_capacity = 16384;
  constexpr size_t largest_guess = size_t{1} << 24;
  Picture& picture = picture_of(info);
  Stream& stream = picture.stream;
  if (stream.capacity - stream.size < count) {
    const size_t at_hand = picture.recorded ? lesser(info->src->bytes_in_buffer, largest_guess) : 0;
    const size_t capacity = 2 * stream.size + count + at_hand + least_capacity;
    uint8_t* const bytes = allocate_bytes(info, capacity);
    if (stream.size > 0) {
      memcpy(bytes, stream.bytes, stream.size);
    }
    stream.bytes = bytes;
    stream.capacity = capacity;
  }
  return stream.bytes + stream.size;
}

void begin_stream(j_decompress_ptr info) {
  require_few_components(info);
  const auto count = static_cast<size_t>(info->num_components);
  if (info->arith_code == FALSE && info->progressive_mode == FALSE) {
    // Motion JPEG leaves them out.
    install_standard_tables(common(info), info->dc_huff_tbl_ptrs, info->ac_huff_tbl_ptrs, false);
  }
  if (info->progressive_mode != FALSE) {
    info->coef_bits = allocate<int[DCTSIZE2]>(info, count);
    memset(info->coef_bits, -1, count * sizeof *info->coef_bits);
  }
  const int code = (info->arith_code != FALSE ? marker::arithmetic_frame : marker::extended_frame) +
                   (info->progressive_mode != FALSE ? 1 : 0);
  const JDIMENSION width = stated_size(info, info->image_width, info->max_h_samp_factor);
  const JDIMENSION height = stated_size(info, info->image_height, info->max_v_samp_factor);
  append(info, 0xFF, marker::start_of_image);
  append_head(info, code, 6 + 3 * count);
  append(info, BITS_IN_JSAMPLE, height >> 8, height, width >> 8, width, count);
  for (size_t i = 0; i < count; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    append(info, i + 1, 16 * component.h_samp_factor + component.v_samp_factor, i);
  }
}

void begin_scan(j_decompress_ptr info) {
  measure_scan(info);
  for (int i = 0; i < info->comps_in_scan; ++i) {
    append_steps(info, *info->cur_comp_info[i]);
  }
  if (info->progressive_mode != FALSE) {
    follow_progression(info);
  } else if (info->Ss != 0 || info->Se != DCTSIZE2 - 1 || info->Ah != 0 || info->Al != 0) {
    warn(info, JWRN_NOT_SEQUENTIAL);
  }
  append_scan_header(info);
  const unsigned mcus = info->MCUs_per_row * info->MCU_rows_in_scan;
  const unsigned interval = info->restart_interval;
  picture_of(info).scan = {true, interval != 0 ? (mcus - 1) / interval : 0, 0, false};
  info->input_iMCU_row = 0;
}

// An empty comment tells the decoder that the scan's data is over, whatever comes later.
void end_scan(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  picture.scan.open = false;
  if (!picture.multi_scan || info->unread_marker == JPEG_EOI) {
    end_stream(info);
  } else {
    append_head(info, JPEG_COM, 0);
  }
  picture.stream.whole_size = picture.stream.size;
  ++picture.stream.whole_scans;
  if (picture.recorded) {
    info->input_iMCU_row = info->total_iMCU_rows;
  }
}

void end_stream(j_decompress_ptr info) {
  Stream& stream = picture_of(info).stream;
  if (!stream.has_end) {
    append(info, 0xFF, JPEG_EOI);
    stream.whole_size = stream.size;
    stream.has_end = true;
  }
}

}  // namespace fxdct::libjpeg

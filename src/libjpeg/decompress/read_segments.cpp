// The segments of frames, scans and tables (ITU-T T.81, B.2), into the object's fields. After a
// suspension a reader starts over, on the bytes that it has gathered.
#include "fxdct/c/block.h"
#include "libjpeg/common/huffman_tables.hpp"
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {
namespace {

const uint8_t* segment_of(j_decompress_ptr info) { return decompressor_of(info).segment; }

template <class Value>
void trace_eight(j_decompress_ptr info, J_MESSAGE_CODE code, const Value* v) {
  trace(info, 2, code, v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]);
}

/// Some writers give several components one id, so one that the scan has does not match again.
jpeg_component_info* find_member(j_decompress_ptr info, int id, int members) {
  for (int i = 0; i < lesser(info->num_components, MAX_COMPS_IN_SCAN); ++i) {
    jpeg_component_info* const component = &info->comp_info[i];
    bool matches = component->component_id == id;
    for (int earlier = 0; earlier < members; ++earlier) {
      matches &= info->cur_comp_info[earlier] != component;
    }
    if (matches) {
      return component;
    }
  }
  fail(info, JERR_BAD_COMPONENT_ID, id);
}

/// Calls `read_table` with the place of each table, which it advances, while more than `rest` bytes
/// of the segment are left.
template <class Read>
bool read_tables(j_decompress_ptr info, size_t rest, Read read_table) {
  if (!gather(info, 2)) {
    return false;
  }
  const size_t length = segment_word(info, 0);
  size_t at = 2;
  while (at + rest < length) {
    if (!read_table(at, length)) {
      return false;
    }
  }
  if (at != length) {
    fail(info, JERR_BAD_LENGTH);
  }
  return true;
}

}  // namespace

bool read_frame(j_decompress_ptr info) {
  constexpr size_t fixed_size = 8;
  const uint8_t* const bytes = segment_of(info);
  const int code = info->unread_marker;
  if (!gather(info, fixed_size)) {
    return false;
  }
  if (picture_of(info).saw_frame) {
    fail(info, JERR_SOF_DUPLICATE);
  }
  info->progressive_mode = code % 4 == 2;
  info->arith_code = code >= marker::arithmetic_frame;
  info->data_precision = bytes[2];
  info->image_height = segment_word(info, 3);
  info->image_width = segment_word(info, 5);
  const size_t count = bytes[7];
  info->num_components = bytes[7];
  trace(info, 1, JTRC_SOF, code, info->image_width, info->image_height, count);
  if (info->image_width == 0 || info->image_height == 0 || count == 0) {
    fail(info, JERR_EMPTY_IMAGE);
  }
  if (segment_word(info, 0) != fixed_size + 3 * count) {
    fail(info, JERR_BAD_LENGTH);
  }
  if (!gather(info, fixed_size + 3 * count)) {
    return false;
  }
  info->comp_info = allocate<jpeg_component_info>(info, count);
  for (int i = 0; i < info->num_components; ++i) {
    const uint8_t* const field = bytes + fixed_size + 3 * i;
    jpeg_component_info& component = info->comp_info[i];
    component.component_index = i;
    component.component_id = field[0];
    component.h_samp_factor = field[1] / 16;
    component.v_samp_factor = field[1] % 16;
    component.quant_tbl_no = field[2];
    trace(info, 1, JTRC_SOF_COMPONENT, field[0], field[1] / 16, field[1] % 16, field[2]);
  }
  picture_of(info).saw_frame = true;
  return true;
}

bool read_scan_header(j_decompress_ptr info) {
  if (!picture_of(info).saw_frame) {
    fail(info, JERR_SOS_NO_SOF);
  }
  if (!gather(info, 3)) {
    return false;
  }
  const uint8_t* field = segment_of(info) + 2;
  const int count = *field++;
  const size_t length = segment_word(info, 0);
  trace(info, 1, JTRC_SOS, count);
  if (count < 1 || count > MAX_COMPS_IN_SCAN || length != 6 + 2 * static_cast<size_t>(count)) {
    fail(info, JERR_BAD_LENGTH);
  }
  if (!gather(info, length)) {
    return false;
  }
  info->comps_in_scan = count;
  memset(static_cast<void*>(info->cur_comp_info), 0, sizeof info->cur_comp_info);
  for (int i = 0; i < count; ++i, field += 2) {
    jpeg_component_info* const member = find_member(info, field[0], i);
    info->cur_comp_info[i] = member;
    member->dc_tbl_no = field[1] / 16;
    member->ac_tbl_no = field[1] % 16;
    trace(info, 1, JTRC_SOS_COMPONENT, field[0], member->dc_tbl_no, member->ac_tbl_no);
  }
  info->Ss = field[0];
  info->Se = field[1];
  info->Ah = field[2] / 16;
  info->Al = field[2] % 16;
  trace(info, 1, JTRC_SOS_PARAMS, info->Ss, info->Se, info->Ah, info->Al);
  ++info->input_scan_number;
  return true;
}

bool read_quantization_tables(j_decompress_ptr info) {
  return read_tables(info, 0, [info](size_t& at, size_t /*length*/) {
    if (!gather(info, at + 1)) {
      return false;
    }
    const int slot = segment_of(info)[at] % 16;
    const int precision = segment_of(info)[at++] / 16;
    const size_t step_size = precision != 0 ? 2 : 1;
    trace(info, 1, JTRC_DQT, slot, precision);
    if (slot >= NUM_QUANT_TBLS) {
      fail(info, JERR_DQT_INDEX, slot);
    }
    if (!gather(info, at + DCTSIZE2 * step_size)) {
      return false;
    }
    JQUANT_TBL*& table = info->quant_tbl_ptrs[slot];
    table = table != nullptr ? table : jpeg_alloc_quant_table(common(info));
    for (const uint8_t index : fxdct_zigzag_order) {
      table->quantval[index] =
          static_cast<UINT16>(precision != 0 ? segment_word(info, at) : segment_of(info)[at]);
      at += step_size;
    }
    for (size_t i = 0; i < DCTSIZE2 && info->err->trace_level >= 2; i += DCTSIZE) {
      trace_eight(info, JTRC_QUANTVALS, table->quantval + i);
    }
    return true;
  });
}

bool read_huffman_tables(j_decompress_ptr info) {
  return read_tables(info, longest_code, [info](size_t& at, size_t length) {
    if (!gather(info, at + 1 + longest_code)) {
      return false;
    }
    JHUFF_TBL table{};
    const int name = segment_of(info)[at];
    memcpy(table.bits + 1, segment_of(info) + at + 1, longest_code);
    at += 1 + longest_code;
    trace(info, 1, JTRC_DHT, name);
    trace_eight(info, JTRC_HUFFBITS, table.bits + 1);
    trace_eight(info, JTRC_HUFFBITS, table.bits + 9);
    const size_t count = symbol_count(table);
    if (count > sizeof table.huffval || at + count > length) {
      fail(info, JERR_BAD_HUFF_TABLE);
    }
    if (!gather(info, at + count)) {
      return false;
    }
    memcpy(table.huffval, segment_of(info) + at, count);
    at += count;
    const int slot = name & ~16;
    if (slot >= NUM_HUFF_TBLS) {
      fail(info, JERR_DHT_INDEX, slot);
    }
    JHUFF_TBL*& kept = (name == slot ? info->dc_huff_tbl_ptrs : info->ac_huff_tbl_ptrs)[slot];
    kept = kept != nullptr ? kept : jpeg_alloc_huff_table(common(info));
    *kept = table;
    return true;
  });
}

bool read_conditioning(j_decompress_ptr info) {
  return read_tables(info, 0, [info](size_t& at, size_t /*length*/) {
    if (!gather(info, at + 2)) {
      return false;
    }
    const int name = segment_of(info)[at++];
    const uint8_t value = segment_of(info)[at++];
    trace(info, 1, JTRC_DAC, name, value);
    if (name >= 2 * NUM_ARITH_TBLS) {
      fail(info, JERR_DAC_INDEX, name);
    }
    if (name >= NUM_ARITH_TBLS) {
      info->arith_ac_K[name - NUM_ARITH_TBLS] = value;
    } else if (value % 16 <= value / 16) {
      info->arith_dc_L[name] = value % 16;
      info->arith_dc_U[name] = value / 16;
    } else {
      fail(info, JERR_DAC_VALUE, value);
    }
    return true;
  });
}

bool read_restart_interval(j_decompress_ptr info) {
  if (!gather(info, 2)) {
    return false;
  }
  if (segment_word(info, 0) != 4) {
    fail(info, JERR_BAD_LENGTH);
  }
  if (!gather(info, 4)) {
    return false;
  }
  info->restart_interval = segment_word(info, 2);
  trace(info, 1, JTRC_DRI, info->restart_interval);
  return true;
}

}  // namespace fxdct::libjpeg

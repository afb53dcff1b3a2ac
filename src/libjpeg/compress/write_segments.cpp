// The segments that the layer writes itself (ITU-T T.81, annex B).
#include "libjpeg/common/huffman_tables.hpp"
#include "libjpeg/compress/compressor.hpp"

namespace fxdct::libjpeg {
namespace {

void put_bytes(j_compress_ptr info, const uint8_t* bytes, size_t size) {
  if (offer_bytes(info, bytes, size) != size) {
    fail(info, JERR_CANT_SUSPEND);
  }
}

/// Writes the low byte of each value.
template <class... Values>
void put(j_compress_ptr info, Values... values) {
  const uint8_t bytes[] = {static_cast<uint8_t>(values)...};
  put_bytes(info, bytes, sizeof bytes);
}

void put_word(j_compress_ptr info, size_t value) { put(info, value >> 8, value); }

void begin_segment(j_compress_ptr info, int code, size_t size) {
  put(info, 0xFF, code);
  put_word(info, size + 2);
}

void write_steps(j_compress_ptr info, int slot) {
  JQUANT_TBL& table = steps_of(info, slot);
  if (table.sent_table != FALSE) {
    return;
  }
  const bool wide = is_coarse(table);
  uint8_t content[1 + 2 * DCTSIZE2] = {static_cast<uint8_t>(slot + (wide ? 16 : 0))};
  size_t size = 1;
  for (const uint8_t index : fxdct_zigzag_order) {
    if (wide) {
      content[size++] = static_cast<uint8_t>(table.quantval[index] >> 8);
    }
    content[size++] = static_cast<uint8_t>(table.quantval[index]);
  }
  begin_segment(info, marker::quantization_tables, size);
  put_bytes(info, content, size);
  table.sent_table = TRUE;
}

void write_codes(j_compress_ptr info, JHUFF_TBL* table, int name) {
  if (table == nullptr || table->sent_table != FALSE) {
    return;
  }
  if (symbol_count(*table) > sizeof table->huffval) {
    fail(info, JERR_BAD_HUFF_TABLE);
  }
  const size_t size = longest_code + symbol_count(*table);
  begin_segment(info, marker::huffman_tables, 1 + size);
  put(info, name);
  put_bytes(info, spec_of(*table), size);
  table->sent_table = TRUE;
}

void write_code_pair(j_compress_ptr info, int dc_slot, int ac_slot) {
  write_codes(info, info->dc_huff_tbl_ptrs[dc_slot], dc_slot);
  write_codes(info, info->ac_huff_tbl_ptrs[ac_slot], 16 + ac_slot);
}

void write_frame(j_compress_ptr info) {
  bool coarse = false;
  bool many_tables = false;
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    write_steps(info, component.quant_tbl_no);
    coarse |= is_coarse(steps_of(info, component.quant_tbl_no));
    many_tables |= component.dc_tbl_no > 1 || component.ac_tbl_no > 1;
  }
  const bool progressive = info->progressive_mode != FALSE;
  if (coarse && !many_tables && !progressive) {
    trace(info, 0, JTRC_16BIT_TABLES);
  }
  const int code = progressive             ? marker::progressive_frame
                   : coarse || many_tables ? marker::extended_frame
                                           : marker::baseline_frame;
  begin_segment(info, code, 6 + 3 * static_cast<size_t>(info->num_components));
  put(info, info->data_precision);
  put_word(info, info->image_height);
  put_word(info, info->image_width);
  put(info, info->num_components);
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    put(info, component.component_id, 16 * component.h_samp_factor + component.v_samp_factor,
        component.quant_tbl_no);
  }
}

void write_only_scan(j_compress_ptr info) {
  for (int i = 0; i < info->num_components; ++i) {
    write_code_pair(info, info->comp_info[i].dc_tbl_no, info->comp_info[i].ac_tbl_no);
  }
  if (info->restart_interval != 0) {
    begin_segment(info, marker::restart_interval, 2);
    put_word(info, info->restart_interval);
  }
  begin_segment(info, marker::start_of_scan, 4 + 2 * static_cast<size_t>(info->num_components));
  put(info, info->num_components);
  for (int i = 0; i < info->num_components; ++i) {
    const jpeg_component_info& component = info->comp_info[i];
    put(info, component.component_id, 16 * component.dc_tbl_no + component.ac_tbl_no);
  }
  put(info, 0, DCTSIZE2 - 1, 0);
}

/// Fitted tables replace the object's in a reader, so a later picture must send those again.
void note_tables_of_encoder(j_compress_ptr info) {
  const auto note = [info](JHUFF_TBL* table) {
    if (table != nullptr) {
      table->sent_table = info->optimize_coding == FALSE;
    }
  };
  for (int i = 0; i < info->num_components; ++i) {
    note(info->dc_huff_tbl_ptrs[info->comp_info[i].dc_tbl_no]);
    note(info->ac_huff_tbl_ptrs[info->comp_info[i].ac_tbl_no]);
  }
}

}  // namespace

size_t offer_bytes(j_compress_ptr info, const uint8_t* bytes, size_t size) {
  size_t done = 0;
  while (done < size) {
    jpeg_destination_mgr& to = *info->dest;
    if (to.free_in_buffer == 0 && to.empty_output_buffer(info) == FALSE) {
      break;
    }
    if (to.free_in_buffer == 0) {
      fail(info, JERR_BUFFER_SIZE);
    }
    const size_t count = lesser(size - done, to.free_in_buffer);
    memcpy(to.next_output_byte, bytes + done, count);
    to.next_output_byte += count;
    to.free_in_buffer -= count;
    done += count;
  }
  return done;
}

JQUANT_TBL& steps_of(j_compress_ptr info, int slot) {
  if (slot < 0 || slot >= NUM_QUANT_TBLS || info->quant_tbl_ptrs[slot] == nullptr) {
    fail(info, JERR_NO_QUANT_TABLE, slot);
  }
  return *info->quant_tbl_ptrs[slot];
}

bool is_coarse(const JQUANT_TBL& table) {
  unsigned bits = 0;
  for (const UINT16 step : table.quantval) {
    bits |= step;
  }
  return bits > 255;
}

void write_opening(j_compress_ptr info) {
  put(info, 0xFF, marker::start_of_image);
  if (info->write_JFIF_header != FALSE) {
    begin_segment(info, JPEG_APP0, 14);
    put(info, 'J', 'F', 'I', 'F', 0, info->JFIF_major_version, info->JFIF_minor_version,
        info->density_unit);
    put_word(info, info->X_density);
    put_word(info, info->Y_density);
    put(info, 0, 0);
  }
  if (info->write_Adobe_marker != FALSE) {
    const J_COLOR_SPACE space = info->jpeg_color_space;
    const int transform = space == JCS_YCbCr ? 1 : space == JCS_YCCK ? 2 : 0;
    begin_segment(info, marker::adobe, 12);
    put(info, 'A', 'd', 'o', 'b', 'e', 0, 100, 0, 0, 0, 0, transform);
  }
}

void write_headers(j_compress_ptr info) {
  Compressor& own = compressor_of(info);
  if (own.headers_written) {
    return;
  }
  write_frame(info);
  if (own.whole_frame) {
    note_tables_of_encoder(info);
  } else {
    write_only_scan(info);
  }
  own.headers_written = true;
}

}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

void jpeg_write_m_header(j_compress_ptr info, int code, unsigned size) {
  require_state(info, state::writing_rows, state::writing_planes, state::writing_blocks);
  if (info->next_scanline != 0) {
    fail(info, JERR_BAD_STATE, info->global_state);
  }
  if (size > largest_segment) {
    fail(info, JERR_BAD_LENGTH);
  }
  begin_segment(info, code, size);
}

void jpeg_write_m_byte(j_compress_ptr info, int value) { put(info, value); }

void jpeg_write_marker(j_compress_ptr info, int code, const JOCTET* content, unsigned size) {
  jpeg_write_m_header(info, code, size);
  put_bytes(info, content, size);
}

void jpeg_write_tables(j_compress_ptr info) {
  require_state(info, state::compress_idle);
  info->err->reset_error_mgr(common(info));
  info->dest->init_destination(info);
  put(info, 0xFF, marker::start_of_image);
  for (int slot = 0; slot < NUM_QUANT_TBLS; ++slot) {
    if (info->quant_tbl_ptrs[slot] != nullptr) {
      write_steps(info, slot);
    }
  }
  for (int slot = 0; slot < NUM_HUFF_TBLS && info->arith_code == FALSE; ++slot) {
    write_code_pair(info, slot, slot);
  }
  put(info, 0xFF, JPEG_EOI);
  info->dest->term_destination(info);
}

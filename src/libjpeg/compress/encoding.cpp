// Running fxdct's encoder into the caller's destination.
#include "libjpeg/common/huffman_tables.hpp"
#include "libjpeg/compress/compressor.hpp"

namespace fxdct::libjpeg {
namespace {

constexpr size_t chunk_size = 8192;

void check(j_compress_ptr info, fxdct_status status) {
  switch (status) {
    case FXDCT_OK: return;
    case FXDCT_ERROR_COEFFICIENT: fail(info, JERR_BAD_DCT_COEF);
    case FXDCT_ERROR_MISSING_TABLE: fail(info, JERR_HUFF_MISSING_CODE);
    case FXDCT_ERROR_TABLE: fail(info, JERR_BAD_HUFF_TABLE);
    case FXDCT_ERROR_SCAN_SCRIPT: fail(info, JERR_BAD_SCAN_SCRIPT, 0);
    default: fail(info, JERR_NOTIMPL);
  }
}

/// Returns how many of the bytes come before the end of the frame's header.
size_t drop_opening(OpeningFilter& filter, const uint8_t* bytes, size_t size) {
  size_t done = 0;
  for (; done < size && (filter.active || filter.skipped > 0); ++done) {
    if (filter.skipped > 0) {
      --filter.skipped;
      continue;
    }
    filter.head[filter.head_size++] = bytes[done];
    if (filter.head_size == sizeof filter.head) {
      filter.active = filter.head[1] > marker::progressive_frame;
      filter.skipped = size_t{filter.head[2]} * 256 + filter.head[3] - 2;
      filter.head_size = 0;
    }
  }
  return done;
}

ptrdiff_t take_chunk(void* context, const uint8_t* bytes, size_t size) {
  auto* const info = static_cast<j_compress_ptr>(context);
  Compressor& own = compressor_of(info);
  if (!own.headers_written) {
    return 0;  // the caller may still write segments
  }
  const size_t dropped = drop_opening(own.filter, bytes, size);
  return static_cast<ptrdiff_t>(dropped + offer_bytes(info, bytes + dropped, size - dropped));
}

bool same_codes(const JHUFF_TBL& a, const JHUFF_TBL& b) {
  return memcmp(spec_of(a), spec_of(b), longest_code + symbol_count(b)) == 0;
}

uint8_t checked_slot(j_compress_ptr info, int slot) {
  if (slot < 0 || slot >= NUM_HUFF_TBLS) {
    fail(info, JERR_NO_HUFF_TABLE, slot);
  }
  return static_cast<uint8_t>(slot);
}

/// The encoder is fastest with its own tables, so it gets the object's only where they differ.
void choose_tables(j_compress_ptr info) {
  Compressor& own = compressor_of(info);
  fxdct_huffman_tables& tables = own.tables;
  const StandardTables standard = standard_tables(common(info));
  bool usual = own.takes_pixels;
  bool all_sent = !own.options.optimize;
  for (int i = 0; i < info->num_components; ++i) {
    const int usual_slot = i == 0 ? 0 : 1;
    const uint8_t dc = tables.dc_slot[i] = checked_slot(info, info->comp_info[i].dc_tbl_no);
    const uint8_t ac = tables.ac_slot[i] = checked_slot(info, info->comp_info[i].ac_tbl_no);
    usual &= dc == usual_slot && ac == usual_slot;
    if (!own.options.optimize) {
      const JHUFF_TBL& dc_table = usable_table(common(info), info->dc_huff_tbl_ptrs, dc, true);
      const JHUFF_TBL& ac_table = usable_table(common(info), info->ac_huff_tbl_ptrs, ac, false);
      tables.dc[dc] = spec_of(dc_table);
      tables.ac[ac] = spec_of(ac_table);
      usual &= same_codes(dc_table, standard.dc[usual_slot]) &&
               same_codes(ac_table, standard.ac[usual_slot]);
      all_sent &= dc_table.sent_table != FALSE && ac_table.sent_table != FALSE;
    }
  }
  own.options.huffman_tables = usual ? nullptr : &tables;
  own.options.omit =
      static_cast<uint8_t>(!own.whole_frame ? FXDCT_OMIT_HEADERS
                           : all_sent       ? FXDCT_OMIT_JFIF | FXDCT_OMIT_TABLES
                                            : FXDCT_OMIT_JFIF | FXDCT_OMIT_QUANTIZATION_TABLES);
}

/// A frame's coefficients can be more than `alloc_large` gives, so the memory is an array of rows.
uint8_t* allocate_workspace(j_compress_ptr info, size_t size) {
  constexpr JDIMENSION row_size = 4096;
  if (size / row_size >= UINT32_MAX) {
    fail(info, JERR_OUT_OF_MEMORY, 8);
  }
  return size <= static_cast<size_t>(info->mem->max_alloc_chunk)
             ? allocate_bytes(info, size)
             : allocate_rows(info, row_size, static_cast<JDIMENSION>(size / row_size + 1))[0];
}

}  // namespace

void start_encoder(j_compress_ptr info) {
  Compressor& own = compressor_of(info);
  choose_tables(info);
  if (own.whole_frame) {
    own.filter = {true, 2, {}, 0};
  }
  const fxdct_sink sink{allocate_bytes(info, chunk_size), chunk_size, nullptr, info, take_chunk};
  const size_t size = own.takes_pixels
                          ? fxdct_encoder_workspace_size(&own.options)
                          : fxdct_encoder_coefficients_workspace_size(&own.options, &own.blocks);
  void* const workspace = allocate_workspace(info, size);
  check(info, own.takes_pixels
                  ? fxdct_encoder_start(&own.encoder, &own.options, &sink, workspace, size)
                  : fxdct_encoder_start_coefficients(&own.encoder, &own.options, &own.blocks, &sink,
                                                     workspace, size));
}

// The file ends with the last strip, because jpeg_finish_compress cannot suspend and callers leave
// it only a few bytes of room.
bool encode_strip(j_compress_ptr info, JDIMENSION rows, bool last) {
  Compressor& own = compressor_of(info);
  fxdct_status status = FXDCT_OK;
  if (!own.all_coded) {
    status = own.takes_pixels ? fxdct_encoder_write(&own.encoder, &own.strip, rows)
                              : fxdct_encoder_write_coefficients(&own.encoder, &own.blocks, rows);
    own.all_coded = last && status == FXDCT_OK;
  }
  if (own.all_coded) {
    status = fxdct_encoder_finish(&own.encoder, nullptr);
  }
  own.strip_waits = status == FXDCT_SINK_BUSY;
  if (!own.strip_waits) {
    check(info, status);
  }
  return !own.strip_waits;
}

}  // namespace fxdct::libjpeg

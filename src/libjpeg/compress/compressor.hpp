// The compressor's state for one picture, and its parts.
//
// The layer writes the segments up to the frame's header itself, since libjpeg lets a program set
// every field of them. fxdct's encoder makes the rest: from pixels where it has the format and the
// sampling, and otherwise from blocks that the layer prepares.
#pragma once

#include "fxdct/c/block.h"
#include "fxdct/c/encoder.h"
#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {

/// Follows the segments at the start of the encoder's output, which the layer has written already.
struct OpeningFilter {
  bool active;
  size_t skipped;  ///< the bytes to drop before the next segment's head
  uint8_t head[4];
  size_t head_size;
};

/// Takes a component from full resolution to blocks.
struct Plane {
  JSAMPARRAY full;  ///< a strip, with room to widen it to whole blocks
  JSAMPARRAY reduced;
  fxdct_forward_plan plan;
  bool coarse;  ///< a step is too large for a plan
};

struct Compressor {
  fxdct_encoder encoder;
  fxdct_encoder_options options;
  fxdct_huffman_tables tables;
  OpeningFilter filter;
  bool whole_frame;  ///< no scan can be written before the last row has come
  bool takes_pixels;
  bool headers_written;
  bool strip_waits;  ///< the encoder has been interrupted in it
  bool all_coded;

  JDIMENSION strip_height;
  fxdct_pixels strip;  ///< with `takes_pixels`
  fxdct_coefficients blocks;
  Plane planes[most_components];
  JSAMPARRAY spare_rows;
  jvirt_barray_ptr* given_blocks;
};

inline Compressor& compressor_of(j_compress_ptr info) {
  return *reinterpret_cast<Compressor*>(info->master);
}

// write_segments.cpp

/// Gives the destination as many of the bytes as it takes before it suspends.
size_t offer_bytes(j_compress_ptr info, const uint8_t* bytes, size_t size);
void write_opening(j_compress_ptr info);
/// The tables and the frame's header, and the scan's too unless the encoder writes that.
void write_headers(j_compress_ptr info);
JQUANT_TBL& steps_of(j_compress_ptr info, int slot);
bool is_coarse(const JQUANT_TBL& table);

// scan_script.cpp

/// Checks the caller's scans, and sets the fields and the encoder's options that follow from them.
void plan_scans(j_compress_ptr info);

// encoding.cpp

void start_encoder(j_compress_ptr info);
/// Encodes the strip that has gathered, or with `whole_frame` and blocks all of the picture. After
/// the last it ends the file. Returns false if the destination suspends.
bool encode_strip(j_compress_ptr info, JDIMENSION rows, bool last);

// pixel_strips.cpp

void check_input_conversion(j_compress_ptr info);
/// Returns false if the encoder cannot take these pixels as they are.
bool prepare_pixel_strip(j_compress_ptr info);
void store_pixels(j_compress_ptr info, const JSAMPLE* row, JDIMENSION y);

// block_strips.cpp

void describe_blocks(j_compress_ptr info);
void prepare_block_strip(j_compress_ptr info);
void store_samples(j_compress_ptr info, const JSAMPLE* row, JDIMENSION y);
/// These two make the blocks of the strip at `next_scanline`.
void transform_stored_samples(j_compress_ptr info, JDIMENSION rows);
void transform_raw_samples(j_compress_ptr info, JSAMPIMAGE planes);

}  // namespace fxdct::libjpeg

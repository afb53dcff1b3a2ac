// The decompressor's state, and its parts.
//
// The layer reads every segment itself, since libjpeg shows them to the program: in its fields,
// hooks and messages. From what it reads it makes a plain, well-formed copy of the file, the
// *stream*, for fxdct's decoder.
//
// A single scan passes through the stream in pieces. A file with several, and any file in
// buffered-image mode or read as coefficients, is *recorded*: the stream keeps all of it, which
// takes far less memory than its coefficients, and each output pass decodes the scans so far.
#pragma once

#include "fxdct/c/decoder.h"
#include "libjpeg/common/library.hpp"

namespace fxdct::libjpeg {

/// What happens to one kind of APPn or COM segment.
struct MetadataRule {
  jpeg_marker_parser_method hook;
  unsigned saved_size;
};

struct Stream {
  uint8_t* bytes;
  size_t size;
  size_t capacity;
  size_t whole_size;  ///< up to the end of the last whole scan
  int whole_scans;
  bool has_end;
};

struct ScanInput {
  bool open;
  unsigned restarts_left;
  int next_restart;
  bool marker_copied;  ///< `unread_marker` is a later restart marker, which the stream has already
};

/// One run of fxdct's decoder over the stream.
struct Pass {
  bool started;
  bool whole;  ///< it decodes every block
  fxdct_decoder_options options;
  fxdct_source source;
  JDIMENSION rows_left;
  JDIMENSION width;
  JDIMENSION height;
  JDIMENSION first_row;  ///< that is still wanted
  bool upsampled;        ///< by the layer
  JDIMENSION bands_done;
};

struct Resizer;
struct Quantizer;
struct Upsampler;

/// All zero at the start of each picture.
struct Picture {
  bool saw_start;
  bool saw_frame;
  bool saw_end;
  bool after_full_byte;  ///< the last byte read was 0xFF
  unsigned stray_bytes;
  size_t gathered;  ///< the bytes of `segment` that have been read
  jpeg_saved_marker_ptr last_saved;

  bool multi_scan;
  bool recorded;
  bool damage_reported;
  ScanInput scan;
  Stream stream;

  /// As they were when the picture and the pass began. gdk-pixbuf clears both fields right after.
  bool blends;
  bool smooths_blocks;
  Pass pass;
  int passes_done;
  uint8_t* workspace;
  size_t workspace_size;
  JDIMENSION full_width;  ///< of the output before any crop
  JDIMENSION crop_x;
  JSAMPARRAY planes[most_components];
  JSAMPROW spare_row;
  Upsampler* upsampler;
  Resizer* resizer;
  Quantizer* quantizer;
  jvirt_barray_ptr* blocks;
};

struct Decompressor {
  MetadataRule rules[17];  ///< APP0 to APP15, and COM
  /// Holds a segment from its length on. A quantisation table may reach past the stated length.
  uint8_t* segment;
  Picture picture;
  fxdct_decoder decoder;
};

constexpr size_t segment_capacity = 65536 + 2 * DCTSIZE2;

inline Decompressor& decompressor_of(j_decompress_ptr info) {
  return *reinterpret_cast<Decompressor*>(info->master);
}

inline Picture& picture_of(j_decompress_ptr info) { return decompressor_of(info).picture; }

// Functions that read return false, or JPEG_SUSPENDED, if the source suspends. They then go on when
// they are called again.

// read_markers.cpp

bool fill_source(j_decompress_ptr info);
/// Reads on until `segment` has `size` bytes.
bool gather(j_decompress_ptr info, size_t size);
/// The word at this place of `segment`.
unsigned segment_word(j_decompress_ptr info, size_t at);
/// Puts the next marker into `unread_marker`.
bool find_marker(j_decompress_ptr info);
/// Returns JPEG_REACHED_SOS or JPEG_REACHED_EOI.
int read_markers(j_decompress_ptr info);

// read_segments.cpp and read_metadata.cpp

bool read_frame(j_decompress_ptr info);
bool read_scan_header(j_decompress_ptr info);
bool read_quantization_tables(j_decompress_ptr info);
bool read_huffman_tables(j_decompress_ptr info);
bool read_conditioning(j_decompress_ptr info);
bool read_restart_interval(j_decompress_ptr info);
bool read_metadata(j_decompress_ptr info);

// stream.cpp

/// Makes room for `count` more bytes, and returns where they go.
uint8_t* reserve_stream(j_decompress_ptr info, size_t count);
void begin_stream(j_decompress_ptr info);
/// Checks the scan whose header was read, and adds that header and its tables.
void begin_scan(j_decompress_ptr info);
void end_scan(j_decompress_ptr info);
void end_stream(j_decompress_ptr info);

// scan_data.cpp

/// Adds some of the open scan's data to the stream, and ends the scan at its last marker.
bool copy_scan_data(j_decompress_ptr info);

// input_calls.cpp

/// One step through the file after its header, with the result of jpeg_consume_input.
int consume_input(j_decompress_ptr info);

// output_shape.cpp

void choose_defaults(j_decompress_ptr info);
void measure_output(j_decompress_ptr info);
/// Whether no component is enlarged as it is scaled, so that fxdct's planes are libjpeg's.
bool scales_evenly(j_decompress_ptr info);
void check_output(j_decompress_ptr info);

// decoding.cpp

/// Forgets the last run of the decoder. The next starts with the first row that is asked for, when
/// the crop is known.
void reset_pass(j_decompress_ptr info);
/// The next row at a scale that fxdct has, with any alpha last.
bool decode_row(j_decompress_ptr info, JSAMPROW row);
bool decode_into(j_decompress_ptr info, const fxdct_planes& to, uint32_t rows);
bool decode_raw_rows(j_decompress_ptr info, JSAMPIMAGE planes);
void decode_blocks(j_decompress_ptr info);

/// The side of a block at the scale that fxdct decodes: the output's, or the next larger it has.
inline int decoded_block_size(j_decompress_ptr info) {
  const int size = info->min_DCT_scaled_size;
  return size <= 2 ? size : size <= 4 ? 4 : DCTSIZE;
}

inline bool is_resized(j_decompress_ptr info) {
  return decoded_block_size(info) != info->min_DCT_scaled_size;
}

// open_unsmoothed.cpp

/// As fxdct_decoder_open, for a decoder that leaves the blocks of an incomplete file as they are.
fxdct_status open_unsmoothed(fxdct_decoder* decoder, fxdct_source* source, unsigned flags);

// upsampling.cpp

bool needs_upsampler(j_decompress_ptr info);
bool read_upsampled_row(j_decompress_ptr info, JSAMPROW row);

// resizing.cpp

void reset_resizer(j_decompress_ptr info);
/// Row `y` of the output before any colour quantisation. Rows must come from the top down.
bool read_color_row(j_decompress_ptr info, JDIMENSION y, JSAMPROW row);

// quantizing.cpp

/// Chooses the colours for an output pass, which may take a pass over the picture.
bool prepare_quantizer(j_decompress_ptr info);
void forget_colormap(j_decompress_ptr info);
/// Whether the rows are in memory, from the pass that chose the colours.
bool has_stored_rows(j_decompress_ptr info);
bool read_quantized_row(j_decompress_ptr info, JSAMPROW row);

}  // namespace fxdct::libjpeg

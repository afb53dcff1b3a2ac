// The head of the decoder's workspace, and the contracts of its stages.
//
//   feeder → inverse DCT → window of samples → painter → sender → the caller's piece
#pragma once

#include "block/kernels.hpp"
#include "color/kernels.hpp"
#include "jpeg/decode/entropy/scan.hpp"
#include "jpeg/decode/pipeline/layout.hpp"

namespace fxdct {

/// Makes a rectangle of the window into pixels of the painted format.
using Painter = void(DecoderState& state, Span x, Span y, uint8_t* pixels, ptrdiff_t stride);

/// Puts a rectangle of the window in its place in the piece.
using Sender = void(DecoderState& state, Span x, Span y);

/// The rows of blocks that a feeder has made ready in one component.
struct FedBlocks {
  const int16_t* first;
  size_t row_blocks;
};

/// What only the general pipeline has. It lies just before the `DecoderState`.
struct alignas(buffer_alignment) WideState {
  WideLayout layout;
  Painter* paint;
  Sender* send;
  const fxdct_detail_smoother* smoother;
  const fxdct_detail_shader* shader;
  const fxdct_detail_feeder* feeder;
  const fxdct_detail_guesser* guesser;
  McuKernel* arithmetic;
  FedBlocks fed[max_components];
  size_t window_column;  ///< the MCU that the window being filled starts at
  size_t mcus_done;      ///< of the only scan
  fxdct_planes to;       ///< the piece's memory, and its place in the output
  fxdct_rectangle area;
  Isa isa;
};

struct Point {
  uint16_t x;
  uint16_t y;
};

struct DecoderState {
  // All of these are in the scaled picture as it is stored.
  Point next_mcu;
  Point window;      ///< the pixel that the planes start at
  Point window_end;  ///< all zero while it is being filled
  Point piece;       ///< the first pixel of the piece that is asked for, or will be next
  Point piece_end;
  Point position;  ///< the first pixel that has not been sent

  Layout layout;
  const fxdct_detail_pipeline* pipeline;
  WriteKernel* write;
  InverseKernel* inverse[max_components];
  const uint16_t* steps[max_components];

  const uint8_t* piece_memory;
  size_t piece_row_size;  ///< in its first plane

  ScanDecoder scan;  ///< last, since its bytes follow it

  template <class T = uint8_t>
  T* at(size_t offset) {
    return reinterpret_cast<T*>(reinterpret_cast<uint8_t*>(this) + offset);
  }

  [[nodiscard]] Header& header() const { return *scan.header; }
  WideState& wide() { return reinterpret_cast<WideState*>(this)[-1]; }

  /// Row `y` of the window in a plane. Row -1 is kept from the window above.
  uint8_t* plane_row(size_t index, ptrdiff_t y) {
    const Plane& plane = layout.planes[index];
    return at(plane.samples) + y * static_cast<ptrdiff_t>(plane.stride);
  }

  /// The buffer for a row of a plane at the output's resolution.
  uint8_t* spare_row(size_t index) {
    return at(wide().layout.rows + index * wide().layout.row_size);
  }

  /// Where a rectangle of the window comes out, in the whole output.
  fxdct_rectangle shown(Span x, Span y) {
    const auto side = [](size_t value) { return static_cast<uint32_t>(value); };
    return wide().layout.turn.shown({side(x.begin - layout.x.begin), side(y.begin - layout.y.begin),
                                     side(x.size()), side(y.size())},
                                    layout.x.size(), layout.y.size());
  }
};

ScanRoom room_for(const Header& header, Way way);

/// Plans the workspace and puts the stages together. Then `header.state` is set.
template <bool lean>
Status start_pipeline(Header& header, const fxdct_decoder_options& options,
                      const fxdct_detail_decoder_parts& parts, void* workspace, size_t size);

/// Goes on with the piece that ends before `end`. Once the picture is out, it reads the rest of the
/// file and gives `Status::end`.
template <bool lean>
Status read_piece(DecoderState& state, const fxdct_planes& to, Point end, fxdct_rectangle& area);

/// The pixels across and down that a sample of component `index` serves in the output.
Point cell_of(DecoderState& state, size_t index);

Painter paint_directly;
Sender send_painted;

}  // namespace fxdct

struct fxdct_detail_planner {
  fxdct::Status (*plan)(const fxdct::Header& header, const fxdct_decoder_options& options,
                        size_t lent, fxdct::Layout& layout);
};

struct fxdct_detail_pipeline {
  decltype(fxdct::start_pipeline<false>)* start;
  decltype(fxdct::read_piece<false>)* read_piece;
};

struct fxdct_detail_writer {
  fxdct::WriteKernel* (*select)(fxdct::Isa isa);
};

struct fxdct_detail_inverse {
  fxdct::InverseKernel* (*select)(fxdct::Isa isa);
};

struct fxdct_detail_reducer {
  fxdct::InverseKernel* (*select)(fxdct::Isa isa, size_t block_size);
};

/// Smooth upsampling: after the inverse DCT, for each row of output, and before the next window.
struct fxdct_detail_smoother {
  void (*pad_window)(fxdct::DecoderState& state);
  const uint8_t* (*smooth_row)(fxdct::DecoderState& state, size_t index, fxdct::Span x, size_t y);
  void (*keep_last_rows)(fxdct::DecoderState& state);
};

struct fxdct_detail_painter {
  fxdct::Painter* paint;
};

/// The stages for 12-bit samples.
struct fxdct_detail_deepener {
  fxdct::InverseKernel* (*select)(size_t block_size);
  fxdct::Painter* paint;
};

struct fxdct_detail_sender {
  fxdct::Sender* send;
};

/// Gets the coefficients of a multi-scan file.
struct fxdct_detail_feeder {
  void (*begin)(fxdct::DecoderState& state, size_t max_scans);
  /// Sets `fed` to `count` MCUs from `first` on. The calls come in the order of the file. One that
  /// does not give `ok` is repeated.
  fxdct::Status (*feed)(fxdct::DecoderState& state, fxdct::Point first, size_t count);
  /// After the last MCU that is wanted: notes what was wrong with the scans.
  void (*end)(fxdct::DecoderState& state);
};

/// Replaces what has been fed by blocks with their missing coefficients guessed, where that is due.
struct fxdct_detail_guesser {
  void (*guess)(fxdct::DecoderState& state, fxdct::Point first, size_t count);
};

// The head of the decoder's workspace, and its stages.
#pragma once

#include "block/kernels.hpp"
#include "color/kernels.hpp"
#include "jpeg/decode/layout.hpp"
#include "jpeg/decode/scan.hpp"

namespace fxdct {

struct alignas(buffer_alignment) DecoderState {
  Layout layout;
  Header* header;
  const fxdct_target* target;
  const fxdct_detail_smoother* smoother;
  WriteKernel* write;
  InverseKernel* inverse[max_components];
  const uint16_t* steps[max_components];
  size_t window_x;  ///< the pixel of the scaled picture that the planes start at
  size_t window_y;
  Isa isa;
  bool gathered;  ///< all coefficients are in the workspace

  ScanDecoder scan;

  template <class T = uint8_t>
  T* at(size_t offset) {
    return reinterpret_cast<T*>(reinterpret_cast<uint8_t*>(this) + offset);
  }

  DcLookup* dc_lookups() { return at<DcLookup>(sizeof *this); }
  AcTable* ac_lookups() { return at<AcTable>(layout.ac_lookups); }

  /// Row `y` of the window in a plane. Row -1 is kept from the window above.
  uint8_t* plane_row(size_t index, ptrdiff_t y) {
    const Plane& plane = layout.planes[index];
    return at(plane.samples) + y * static_cast<ptrdiff_t>(plane.stride);
  }
};

/// A multi-scan workspace keeps each component's steps just before the first one's coefficients,
/// since a later segment may redefine a table.
constexpr size_t latched_steps_size = max_components * 64 * sizeof(uint16_t);

/// Decodes every scan of a multi-scan file into the workspace.
Status gather_scans(DecoderState& state, size_t max_scans);

/// Runs the pipeline over the crop. Returns false if the caller stopped it.
template <bool lean>
bool reconstruct(DecoderState& state);

/// Sends a rectangle of the window, which for tiles is at most a run wide, to the target. Returns
/// false if the caller stopped it.
template <bool lean>
bool deliver(DecoderState& state, Span x, Span y);

/// The stages of smooth upsampling: after the inverse DCT, for each row of output, and at the end.
void pad_window(DecoderState& state);
const uint8_t* smooth_row(DecoderState& state, size_t index, Span x, size_t y);
void keep_last_rows(DecoderState& state);

}  // namespace fxdct

struct fxdct_detail_pipeline {
  decltype(fxdct::plan_layout<false>)* plan_layout;
  decltype(fxdct::reconstruct<false>)* reconstruct;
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

struct fxdct_detail_smoother {
  decltype(fxdct::pad_window)* pad_window;
  decltype(fxdct::smooth_row)* smooth_row;
  decltype(fxdct::keep_last_rows)* keep_last_rows;
};

struct fxdct_detail_gatherer {
  decltype(fxdct::gather_scans)* gather_scans;
};

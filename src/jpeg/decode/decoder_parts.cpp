// The parts of the decoder that a program links only when its options name them.
#include "jpeg/decode/state.hpp"

using namespace fxdct;

namespace {

template <Format format>
WriteKernel* select_writer(Isa isa) {
  return select_kernel(isa, [](auto tag) { return &OutputKernels<tag(), format>::write; });
}

InverseKernel* select_reduced(Isa isa, size_t block_size) {
  return select_kernel(isa, [block_size](auto tag) {
    using Kernels = BlockKernels<tag()>;
    return block_size == 4   ? &Kernels::inverse_half
           : block_size == 2 ? &Kernels::inverse_quarter
                             : &Kernels::inverse_eighth;
  });
}

}  // namespace

const fxdct_detail_pipeline fxdct_detail_lean{plan_layout<true>, reconstruct<true>};
const fxdct_detail_pipeline fxdct_detail_general{plan_layout<false>, reconstruct<false>};

const fxdct_detail_writer fxdct_detail_write_rgb888{select_writer<Format::rgb888>};
const fxdct_detail_writer fxdct_detail_write_bgr888{select_writer<Format::bgr888>};
const fxdct_detail_writer fxdct_detail_write_rgba8888{select_writer<Format::rgba8888>};
const fxdct_detail_writer fxdct_detail_write_bgra8888{select_writer<Format::bgra8888>};
const fxdct_detail_writer fxdct_detail_write_rgb565_le{select_writer<Format::rgb565_le>};
const fxdct_detail_writer fxdct_detail_write_rgb565_be{select_writer<Format::rgb565_be>};
const fxdct_detail_writer fxdct_detail_write_gray8{select_writer<Format::gray8>};

const fxdct_detail_inverse fxdct_detail_decode_loeffler{select_inverse<Method::loeffler>};
const fxdct_detail_inverse fxdct_detail_decode_aan{select_inverse<Method::aan>};

const fxdct_detail_reducer fxdct_detail_reduce{select_reduced};
const fxdct_detail_smoother fxdct_detail_smooth{pad_window, smooth_row, keep_last_rows};
const fxdct_detail_gatherer fxdct_detail_gather_scans{gather_scans};

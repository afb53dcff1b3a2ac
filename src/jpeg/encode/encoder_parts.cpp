// The parts of the encoder that a program links only when its options name them.
#include "jpeg/encode/state.hpp"

using namespace fxdct;

namespace {

template <Format format>
ReadKernel* select_reader(Isa isa) {
  return select_kernel(isa, [](auto tag) { return &InputKernels<tag(), format>::read; });
}

}  // namespace

const fxdct_detail_reader fxdct_detail_read_rgb888{select_reader<Format::rgb888>};
const fxdct_detail_reader fxdct_detail_read_bgr888{select_reader<Format::bgr888>};
const fxdct_detail_reader fxdct_detail_read_rgba8888{select_reader<Format::rgba8888>};
const fxdct_detail_reader fxdct_detail_read_bgra8888{select_reader<Format::bgra8888>};
const fxdct_detail_reader fxdct_detail_read_rgb565_le{select_reader<Format::rgb565_le>};
const fxdct_detail_reader fxdct_detail_read_rgb565_be{select_reader<Format::rgb565_be>};
const fxdct_detail_reader fxdct_detail_read_gray8{select_reader<Format::gray8>};
const fxdct_detail_reader fxdct_detail_read_yuyv{select_reader<Format::yuyv>};
const fxdct_detail_reader fxdct_detail_read_uyvy{select_reader<Format::uyvy>};
const fxdct_detail_reader fxdct_detail_read_nv12{select_reader<Format::nv12>};
const fxdct_detail_reader fxdct_detail_read_i420{select_reader<Format::i420>};

const fxdct_detail_forward fxdct_detail_encode_loeffler{select_forward<Method::loeffler>};
const fxdct_detail_forward fxdct_detail_encode_aan{select_forward<Method::aan>};

const fxdct_detail_optimizer fxdct_detail_optimize{begin_optimized_scan};

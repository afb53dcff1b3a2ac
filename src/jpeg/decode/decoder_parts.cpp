// The parts of the decoder that select kernels. The others are defined beside their code.
#include "jpeg/decode/pipeline/state.hpp"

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

Status plan_lean(const Header& header, const fxdct_decoder_options& options, size_t lent,
                 Layout& layout) {
  return plan_layout<true>(header, options, lent, layout, nullptr);
}

Status plan_general(const Header& header, const fxdct_decoder_options& options, size_t lent,
                    Layout& layout) {
  WideLayout wide;
  return plan_layout<false>(header, options, lent, layout, &wide);
}

}  // namespace

const fxdct_detail_planner fxdct_detail_plan_lean{plan_lean};
const fxdct_detail_planner fxdct_detail_plan_general{plan_general};
const fxdct_detail_pipeline fxdct_detail_lean{start_pipeline<true>, read_piece<true>};
const fxdct_detail_pipeline fxdct_detail_general{start_pipeline<false>, read_piece<false>};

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
